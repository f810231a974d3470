name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  # On Windows, the Test task also runs the Pester suite in Windows PowerShell 5.1.
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet dnx -y PowerShell@7.6.10 ./build.ps1 Lint Test Package
      - uses: actions/upload-artifact@v4
        if: runner.os == 'Linux'
        with:
          name: packages
          path: out/*.nupkg
