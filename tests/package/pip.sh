#!/bin/bash
# Installs the last commit with pip into a new environment, and tests the module there.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
checkout=${here%/tests/package}
[[ -e $checkout/.git ]] || { echo "Skipped: this is no git checkout"; exit 77; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

python3 -m venv environment
# Without optimisation it builds in half the time.
environment/bin/pip install --quiet --config-settings cmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0 \
  "git+file://$checkout@$(git -C "$checkout" rev-parse HEAD)" pandas
cp -r "$checkout/instances" "$checkout/tests/cases" "$checkout/docs/guides/python.md" \
  "$here/module_test.py" .
PATH=$scratch/nothing environment/bin/python module_test.py
