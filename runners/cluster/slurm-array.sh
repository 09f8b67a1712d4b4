#!/usr/bin/env bash
# Submits a sweep or a benchmark campaign as a Slurm job array of N shards, and a job that merges.
#   slurm-array.sh [--SBATCH-OPTION=VALUE...] N sweep DIR FILE [SWEEP-OPTION...]
#   slurm-array.sh [--SBATCH-OPTION=VALUE...] N bench TARGET [MAKE-ARGUMENT...]
# Prints the ids of the two jobs. The nodes must share the checkout and the working folder.
set -euo pipefail
# shellcheck source=runners/cluster/spread.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/spread.sh"

# Slurm runs a copy of the batch script elsewhere, so that script is told where shard.sh is.
submit() {
  local id
  id=$(sbatch --parsable "$@")
  echo "${id%%;*}"
}
batch=${task%/*}/slurm-task.sh
array=$(submit --job-name=samsp --array="1-$shards" "${options[@]}" "$batch" "$task" "$shards" "${job[@]}")
echo "shards: job $array"
# It merges whatever is there, even if a shard failed or ran out of time.
merge=$(submit --job-name=samsp-merge "${options[@]}" --dependency="afterany:$array" \
  "$batch" "$task" merge "${job[@]}")
echo "merge: job $merge"
