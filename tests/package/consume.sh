#!/bin/bash
# Usage: consume.sh find_package|FetchContent BUILD_FOLDER
# Builds and runs a project that uses the library. FetchContent takes the last commit.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
checkout=${here%/tests/package}
way=$1
build=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PATH=$checkout/.venv/bin:$PATH

if [[ $way == find_package ]]; then
  cmake --install "$build" --prefix "$scratch/prefix" >/dev/null
  for file in man/man1/samsp.1 bash-completion/completions/samsp samsp/instances/samsp.xsd; do
    test -s "$scratch/prefix/share/$file" || { echo "$file is not installed"; exit 1; }
  done
  "$scratch/prefix/bin/samsp" solve "$scratch/prefix/share/samsp/instances/first.xml" --json |
    grep '"status": "optimal"'
  options=(-DCMAKE_PREFIX_PATH="$scratch/prefix")
else
  [[ -e $checkout/.git ]] || { echo "Skipped: this is no git checkout"; exit 77; }
  options=(-DSAMSP_URL="file://$checkout" -DSAMSP_COMMIT="$(git -C "$checkout" rev-parse HEAD)"
    -DCMAKE_UNITY_BUILD=ON)
fi

cmake -S "$here" -B "$scratch/build" "${options[@]}"
cmake --build "$scratch/build" --parallel "$(nproc)"
"$scratch/build/consumer" "$checkout/instances/analyser.xml" | grep -x 'makespan 59, 0 violations'
