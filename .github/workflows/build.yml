name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # The oldest Node that the project asks for.
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: .ci/run

  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            app: dist/linux-unpacked/choicewright
            display: xvfb-run --auto-servernum
          - os: windows-latest
            app: dist/win-unpacked/Choicewright.exe
          - os: macos-latest
            app: dist/mac-arm64/Choicewright.app/Contents/MacOS/Choicewright
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm run package
      - name: Let Chromium set up its sandbox
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Import, fit, optimise and reopen in the packaged app
        run: ${{ matrix.display }} npx vitest run test/electron/main/smoke.test.ts
        env:
          CHOICEWRIGHT_APP: ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: Choicewright-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.AppImage
            dist/*.exe
            dist/*.dmg
