#!/usr/bin/env bash
# Submits a sweep, a comparison or a campaign as a Slurm array of N shards, and a job that merges.
#   slurm-array.sh [--SBATCH-OPTION=VALUE...] N sweep DIR FILE [SWEEP-OPTION...]
#   slurm-array.sh [--SBATCH-OPTION=VALUE...] N compare DIR PATH... [COMPARE-OPTION...]
#   slurm-array.sh [--SBATCH-OPTION=VALUE...] N bench TARGET [MAKE-ARGUMENT...]
# Prints the ids of the two jobs. The nodes must share the checkout and the working folder.
set -euo pipefail
# shellcheck source=runners/cluster/spread.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/cluster/spread.sh"

# Slurm runs a copy of the batch script elsewhere, so that script is told where shard.sh is.
submit() {
  local id
  id=$(sbatch --parsable "$@")
  echo "${id%%;*}"
}
batch=${task%/*}/slurm-task.sh
# --array, with its throttle or its choice of shards, is for the shards alone.
indices=1-$shards shared=()
for option in "${options[@]}"; do
  case $option in
    --array=%*) indices=1-$shards${option#*=} ;;
    --array=*) indices=${option#*=} ;;
    -a?*) indices=${option#-a} ;;
    *) shared+=("$option") ;;
  esac
done
array=$(submit --job-name=samsp --array="$indices" "${shared[@]}" \
  "$batch" "$task" "$shards" "${SAMSP:-}" "${job[@]}")
echo "shards: job $array"
# It merges whatever is there, even if a shard failed or ran out of time.
merge=$(submit --job-name=samsp-merge "${shared[@]}" --dependency="afterany:$array" \
  "$batch" "$task" merge "${SAMSP:-}" "${job[@]}")
echo "merge: job $merge"
