#!/usr/bin/env bash
# Holds random encodings, switches, searches and solvers to brute force on seeded random instances,
# and prints a shrunk instance for any that differ. Also holds queries to their estimated sizes.
# Usage: runners/soak.sh [COUNT [FIRST_SEED]], after runners/test.sh has built the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

count=${1:-20000}
first=${2:-100000}
jobs=$(nproc)
share=$(((count + jobs - 1) / jobs))

seq "$first" "$share" $((first + share * jobs - 1)) |
  SOAK_COUNT=$share xargs -P "$jobs" -I SEED env SOAK_FIRST=SEED build/tests/samsp_tests -tc='soak*'
echo "$((share * jobs)) seeds show no difference, in the instances that were not left out"
