# shellcheck shell=bash
# Sourced by the scripts that spread a job over machines. It splits their arguments into
# `options` (for the scheduler), `shards` and `job` (for shard.sh, which is `task`).

# Without this, a command that fails within $(...) would go unnoticed.
shopt -s inherit_errexit

# shellcheck disable=SC2034 # The script that sources this one reads it.
task=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/shard.sh
options=()
while [[ ${1:-} == -* && $1 != --help ]]; do
  options+=("$1")
  shift
done
shards=${1:-}
job=("${@:2}")
if [[ ! $shards =~ ^[1-9][0-9]*$ || ! ${job[0]:-} =~ ^(sweep|compare|bench)$ ]] || ((${#job[@]} < 2)); then
  sed -n '2,/^[^#]/s/^# //p' "$0" >&2
  exit 2
fi
# A shard may start with another environment and in another folder, so it is told the program.
[[ ${SAMSP:-} != */* ]] || SAMSP=$(realpath -s -- "$SAMSP")
