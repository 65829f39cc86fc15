#!/usr/bin/env bash
# Tests the real tfjs-node against WebAssembly. The first run builds it, which takes about 600 MB.
set -euo pipefail

if [[ $(uname -sm) != 'Linux x86_64' ]] || ! command -v micromamba >/dev/null; then
  echo 'Skipped: the tests of tfjs-node need micromamba, on Linux with an x64 processor.'
  exit
fi
CHOICEWRIGHT_TFJS_NODE=$(node scripts/build-tfjs-node.ts)
export CHOICEWRIGHT_TFJS_NODE
vitest run --config test/native/vitest.config.ts
