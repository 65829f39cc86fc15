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
      # For the tests of tfjs-node.
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: ${{ runner.temp }}/bin/micromamba
      - run: echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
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
      # Ubuntu still restricts user namespaces at this point, and the .deb must keep its sandbox.
      - name: Install the .deb and check it
        if: runner.os == 'Linux'
        shell: bash
        run: |
          sudo apt-get update
          sudo apt-get install --yes ./dist/*.deb
          xvfb-run --auto-servernum choicewright --doctor | tee report.txt
          grep -x 'Sandbox: on' report.txt
      - name: Check the AppImage
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum dist/*.AppImage --doctor
        env:
          APPIMAGE_EXTRACT_AND_RUN: 1
      - name: Run the Windows installer and check what it installed
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process -Wait (Get-Item dist/*.exe).FullName /S
          $app = "$env:ProgramFiles/Choicewright/Choicewright.exe"
          $check = Start-Process -Wait -PassThru -RedirectStandardOutput report.txt -FilePath $app -ArgumentList '--doctor'
          Get-Content report.txt
          exit $check.ExitCode
      - name: Install from the .dmg and check it
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Choicewright.app" /Applications/Choicewright.app
          /Applications/Choicewright.app/Contents/MacOS/Choicewright --doctor
      - name: Let the unpacked app set up its sandbox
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
            dist/*.deb
            dist/*.AppImage
            dist/*.exe
            dist/*.dmg
