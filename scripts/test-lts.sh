#!/usr/bin/env bash
# Runs the tests that touch the host on the newest LTS line of Node, whose AsyncLocalStorage is built differently.
set -euo pipefail
cd "$(dirname "$0")/.."

major=${NODE_LTS:-26}

if ! command -v micromamba >/dev/null; then
  echo "test:lts gets Node $major from conda-forge with micromamba, which is not on PATH." >&2
  echo "Install it as https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html says." >&2
  exit 1
fi

prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
micromamba create --yes --quiet --prefix "$prefix/env" --override-channels --channel conda-forge "nodejs=$major"
export PATH=$prefix/env/bin:$PATH

node --version | grep "^v$major\."
node --eval "import('lawful-future').then(require('./test/package/consumer/smoke.cjs')).then(console.log)" | grep -x works
node node_modules/jest/bin/jest.js test/outside/ test/concurrent/ test/guarantees/own-context test/interop/node.test
