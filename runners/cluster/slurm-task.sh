#!/usr/bin/env bash
#SBATCH --nodes=1
#SBATCH --ntasks=1
# The batch script of slurm-array.sh: slurm-task.sh SHARD-SCRIPT N|merge PROGRAM JOB...
# A site's own #SBATCH lines and `module load` commands belong here.
set -euo pipefail

script=$1 task=$2
[[ $task == merge ]] || task=$SLURM_ARRAY_TASK_ID/$task
[[ -z $3 ]] || export SAMSP=$3
exec "$script" "$task" "${@:4}"
