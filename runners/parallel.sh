#!/usr/bin/env bash
# Runs a sweep, a comparison or a benchmark campaign as N shards through GNU parallel, then merges them.
#   parallel.sh [--PARALLEL-OPTION=VALUE...] N sweep DIR FILE [SWEEP-OPTION...]
#   parallel.sh [--PARALLEL-OPTION=VALUE...] N compare DIR PATH... [COMPARE-OPTION...]
#   parallel.sh [--PARALLEL-OPTION=VALUE...] N bench TARGET [MAKE-ARGUMENT...]
# With --sshlogin=a,b the machines must share the checkout and the working folder.
set -euo pipefail
# shellcheck source=runners/cluster/spread.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/cluster/spread.sh"

# Whole command lines go in on standard input, where parallel takes no `{}` or `:::` for its own.
# A shard uses every core, so a machine runs one at a time unless --jobs says otherwise.
status=0
for ((shard = 1; shard <= shards; shard++)); do
  printf 'cd %q && ' "$PWD"
  printf '%q ' env ${SAMSP:+"SAMSP=$SAMSP"} "$task" "$shard/$shards" "${job[@]}"
  echo
done | PARALLEL_SHELL=bash parallel --jobs=1 --line-buffer "${options[@]}" || status=$?
"$task" merge "${job[@]}"
((status == 0))
