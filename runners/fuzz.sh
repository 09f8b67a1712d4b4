#!/bin/bash
# Usage: runners/fuzz.sh [SECONDS [JOBS]]
# Fuzzes each parser under ASan and UBSan for SECONDS (default 600; 0 only builds), JOBS of them at
# a time (default: one per core).
# Needs Clang with libFuzzer. Corpora, logs and findings stay in build-fuzz/.
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-600}
jobs=${2:-$(nproc)}
if [[ ! $seconds =~ ^(0|[1-9][0-9]*)$ || ! $jobs =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: runners/fuzz.sh [SECONDS [JOBS]]" >&2
  exit 2
fi

cmake -S tests/fuzz -B build-fuzz -DCMAKE_CXX_COMPILER="${CXX:-clang++}" >/dev/null
cmake --build build-fuzz --parallel "$jobs" >/dev/null
((seconds > 0)) || exit 0

targets=()
processes=()
trap 'kill "${processes[@]}" 2>/dev/null; exit 130' INT TERM

# start TARGET SEED...
start() {
  local target=$1 corpus=build-fuzz/corpus/$1
  shift
  while (($(jobs -pr | wc -l) >= jobs)); do sleep 1; done
  mkdir -p "$corpus" build-fuzz/findings
  cp --backup=numbered "$@" "$corpus"
  "build-fuzz/fuzz_$target" "$corpus" -max_total_time="$seconds" -max_len=8192 -timeout=10 \
    -rss_limit_mb=1024 -malloc_limit_mb=200 -print_final_stats=1 \
    -artifact_prefix="build-fuzz/findings/$target-" >"build-fuzz/$target.log" 2>&1 &
  targets+=("$target")
  processes+=($!)
}

samples=tests/formats/samples
start xml instances/*.xml tests/cases/{.,quarter}/*.xml $samples/*.xml tests/fuzz/seeds/two-files.txt
start text $samples/*.{sm,mm,sch,rcp,fjs,jsp} tests/cases/defaults/taillard.txt
start result $samples/*.json
start profile runners/profiles/*.profile
start reply tests/fuzz/seeds/*.reply
start orders tests/cases/{day,sheets}/*.csv tests/fuzz/seeds/*.orders
start quantity tests/fuzz/seeds/*.quantity
start xlsx $samples/*.xlsx tests/cases/sheets/*.xlsx tests/fuzz/seeds/*.parts

status=0
for i in "${!targets[@]}"; do
  log=build-fuzz/${targets[i]}.log
  verdict="no finding"
  wait "${processes[i]}" || {
    verdict="FAILED: see $log"
    status=1
  }
  runs=$(sed -n 's/^stat::number_of_executed_units: *//p' "$log")
  printf '%-8s %10d runs  %s\n' "${targets[i]}" "${runs:-0}" "$verdict"
done
exit $status
