#!/bin/sh
# One shard of a scan for each task of a Slurm job array. For 64 shards:
#
#     sbatch --array=1-64 scan-slurm.sh 64 logs 2 39028039587479 --kind mordell
#
# After a time limit or a failed node, submit the same line again, or only some of its tasks: each
# resumes its log. The folder must be one that all nodes share. PELLCHECK may name the program.
#
#SBATCH --job-name=pellcheck-scan
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=200M
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu

if [ $# -lt 4 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array=1-SHARDS scan-slurm.sh SHARDS FOLDER FROM TO [OPTION...]" >&2
    exit 2
fi
# The count is not taken from the array, which may be a part that is being run again.
shards=$1 folder=$2
shift 2

mkdir -p "$folder"
exec "${PELLCHECK:-pellcheck}" scan "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --log "$folder/$SLURM_ARRAY_TASK_ID.log" \
    --certificates "$folder/certificates"
