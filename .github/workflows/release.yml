name: Release

# Builds a wheel and a self-contained archive for each system, and starts both. A tag also gets them as a draft release.
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, name: linux-x64 }
          - { os: windows-latest, name: win-x64 }
          - { os: macos-latest, name: osx-arm64 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      ARCHIVE: approxcount-${{ matrix.name }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Build
        run: |
          python -m pip wheel --no-deps --wheel-dir downloads .
          dotnet publish Host/Cli --use-current-runtime --self-contained -p:DebugType=none --output "$ARCHIVE"
          tar -czf "downloads/$ARCHIVE.tar.gz" "$ARCHIVE"
      - name: Start each
        run: |
          python -m pip install downloads/*.whl
          mkdir elsewhere && cd elsewhere
          tar -xzf "../downloads/$ARCHIVE.tar.gz"
          for tool in "$ARCHIVE/approxcount" approxcount; do
            "$tool" count --items 16 --marked 3,10-11 --method sequential --exact --seed 1 | grep '^count  *3'
          done
          python -c 'import approxcount, doctest; assert doctest.testmod(approxcount) == (0, 1)'
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: downloads

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: downloads
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" downloads/* --draft --title "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
