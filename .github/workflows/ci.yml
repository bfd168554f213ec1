name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: mamba-org/setup-micromamba@v3
      - run: bash .ci/run
        env:
          APPROXCOUNT_CHROMIUM: /usr/bin/google-chrome
      - run: dotnet pack -p:AllRuntimes=true
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts/packages

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: dotnet test
      - run: dotnet test --no-build --filter Speed=Slow

  # The tool that was packed on Linux must start on every system.
  tool:
    needs: checks
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    steps:
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/download-artifact@v8
        with:
          name: packages
          path: packages
      - run: dotnet tool install ApproxCounting.Cli --source packages --tool-path tool
      - run: tool/approxcount count --items 16 --marked 3,10-11 --method sequential --exact
