#!/usr/bin/env bash
# One shard of an estimate or a sweep for each task of a job array.
#
#   sbatch --array=1-100 tools/slurm/shards.sbatch 100 shards build/headway estimate SCENARIO --runs 1e9
#   build/headway merge shards/*.hwck
#
# To finish the shards that `merge` lists, submit the same line with those as --array. Options given to sbatch
# win over the ones below.
#
#SBATCH --job-name=headway
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --time=4:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if (($# < 5)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "Usage: sbatch --array=1-N shards.sbatch N FOLDER HEADWAY COMMAND SCENARIO [FLAG...]" >&2
    exit 2
fi
# Not the size of the array, which is smaller when only some shards are submitted again.
shards=$1
folder=$2
shift 2

mkdir -p -- "$folder"
# With exec, the SIGTERM at the time limit leaves no shell to end before Headway has saved.
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --checkpoint "$folder/$SLURM_ARRAY_TASK_ID.hwck"
