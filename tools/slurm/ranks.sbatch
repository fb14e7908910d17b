#!/usr/bin/env bash
# One estimate or sweep on several nodes, with a rank on each and a thread on each of its cores.
#
#   sbatch --nodes=16 tools/slurm/ranks.sbatch work.hwck build/headway estimate SCENARIO --runs 1e9
#
# The result is in the job's output. After a time limit or a failed node, submit the same line again. Options
# given to sbatch win over the ones below.
#
#SBATCH --job-name=headway
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=4:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if (($# < 4)); then
    echo "Usage: sbatch --nodes=N ranks.sbatch CHECKPOINT HEADWAY COMMAND SCENARIO [FLAG...]" >&2
    exit 2
fi
checkpoint=$1
shift

# Unbound, the ranks of a node share out its cores themselves. Without --kill-on-bad-exit, they would outlive
# a dead rank 0.
exec srun --mpi=pmix --cpu-bind=none --kill-on-bad-exit "$@" --checkpoint "$checkpoint"
