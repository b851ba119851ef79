name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: .ci/run
      - run: npm run test:install

  windows:
    strategy:
      fail-fast: false
      # Node 20 uses libsql, and Node 24 the SQLite that Electron has.
      matrix:
        node: [20, 24]
    runs-on: windows-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm test -- test/host test/library test/cli
        shell: bash

  electron:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            display: xvfb-run --auto-servernum
            # Chromium's sandbox helper is not set up in a folder that was never installed.
            packaged: dist/linux-unpacked/nestwright --no-sandbox
          - os: windows-latest
            packaged: dist/win-unpacked/Nestwright.exe
          - os: macos-latest
            packaged: dist/mac-arm64/Nestwright.app/Contents/MacOS/Nestwright
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - name: Run the window's tests in Electron
        run: ${{ matrix.display }} npm run test:electron
      - name: Build the installer
        run: npm run dist
        env: { CSC_IDENTITY_AUTO_DISCOVERY: 'false' }
      - name: Start the packaged app
        run: ${{ matrix.display }} npx tsx scripts/start-packaged.ts ${{ matrix.packaged }}
      - uses: actions/upload-artifact@v4
        with:
          name: nestwright-${{ matrix.os }}
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
