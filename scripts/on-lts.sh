#!/usr/bin/env bash
# Runs a command with the newest LTS line of Node first on PATH. Its AsyncLocalStorage is built differently.
set -euo pipefail
cd "$(dirname "$0")/.."

major=${NODE_LTS:-26}
# It is kept with the other runtimes, for the next time.
prefix=$PWD/test/runtimes/node_modules/.cache/node-$major

if [[ ! -x $prefix/bin/node ]]; then
  if ! command -v micromamba >/dev/null; then
    echo "This suite gets Node $major from conda-forge with micromamba, which is not on PATH." >&2
    echo "Install it as https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html says." >&2
    exit 1
  fi
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "nodejs=$major" >&2
fi

export PATH=$prefix/bin:$PATH
node --version | grep "^v$major\." >&2
exec "$@"
