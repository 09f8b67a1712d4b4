#!/usr/bin/env bash
# One task of a job that is spread over machines: a shard, or the merge that follows them all.
#   shard.sh K/N|merge sweep DIR FILE [SWEEP-OPTION...]
#   shard.sh K/N|merge compare DIR PATH... [COMPARE-OPTION...]
#   shard.sh K/N|merge bench TARGET [MAKE-ARGUMENT...]
# The program is $SAMSP, or else the checkout's, or else the one on PATH.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
samsp=${SAMSP:-$root/build/samsp}
[[ -n ${SAMSP:-} || -x $samsp ]] || samsp=samsp

# Exit status 1 says that a run has no answer, which the table shows; it must not stop the merge.
tolerant() { "$@" || { local status=$?; ((status == 1)) || return "$status"; }; }

if (($# < 3)); then
  sed -n '3,5s/^#  /usage:/p' "${BASH_SOURCE[0]}" >&2
  exit 2
fi
task=$1 kind=$2 subject=$3
shift 3
case $kind:$task in
  sweep:merge)
    tolerant "$samsp" merge --csv -- "$subject" >"$subject/.table.csv"
    mv -- "$subject/.table.csv" "$subject/table.csv"
    exec "$samsp" merge --report "$subject/report.html" -- "$subject"
    ;;
  sweep:*) tolerant "$samsp" sweep --shard "$task" --output "$subject" "$@" >/dev/null ;;
  compare:merge)
    stored=("$samsp" compare --stored --quiet --output "$subject" "$@")
    tolerant "${stored[@]}" --csv >"$subject/.table.csv"
    mv -- "$subject/.table.csv" "$subject/table.csv"
    exec "${stored[@]}" --report "$subject/report.html"
    ;;
  compare:*) "$samsp" compare --shard "$task" --output "$subject" "$@" >/dev/null ;;
  bench:merge) exec make --no-print-directory -C "$root" -f Makefile.bench ${SAMSP:+"SAMSP=$SAMSP"} "$subject" "$@" ;;
  bench:*) exec make --no-print-directory -C "$root" -f Makefile.bench ${SAMSP:+"SAMSP=$SAMSP"} "$subject" SHARD="$task" "$@" ;;
  *)
    echo "shard.sh: the job is 'sweep', 'compare' or 'bench', not '$kind'" >&2
    exit 2
    ;;
esac
