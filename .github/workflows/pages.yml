name: Pages

# Puts the lab on GitHub Pages. It runs only when asked, since it fails until the repository's Pages source is "GitHub Actions".
on:
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: dotnet publish Host/Lab --output artifacts/lab
      - uses: actions/upload-pages-artifact@v5
        with:
          path: artifacts/lab/wwwroot
      - id: deploy
        uses: actions/deploy-pages@v5
