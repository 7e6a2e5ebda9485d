#!/usr/bin/env bash
# Submits a study to Slurm as a job array with one task for each id, then its group mean.
#
#   slurm-study.sh STUDY RESULTS MEAN [options of batch]
#   SBATCH_ARGS="--mem=8G --time=30" slurm-study.sh manifest.tsv results mean --window -0.2,0.8 --method joint
#
# Run it again after a failure or a cancellation: finished ids are skipped, and the mean is
# replaced. It prints the ids of the two jobs. Their logs go to RESULTS/.logs.
#
#   EVENT_TEMPLATES  the launcher, if it is neither in this archive nor on the PATH
#   SBATCH_ARGS      options for both jobs
#   ARRAY_SIZE       the most tasks to submit (1000); each then takes several ids in turn
set -euo pipefail

if [ $# -lt 3 ]; then
  echo "Usage: $0 STUDY RESULTS MEAN [options of batch]" >&2
  exit 2
fi
study=$1 results=$2 mean=$3
shift 3

bundled=$(cd -- "$(dirname -- "$0")/.." && pwd)/bin/event-templates
[ -x "$bundled" ] || bundled=event-templates
launcher=${EVENT_TEMPLATES:-$bundled}
read -r -a extra <<<"${SBATCH_ARGS:-}"

ids=$("$launcher" batch "$study" --out "$results" --list "$@" | wc -l | tr -d ' ')
tasks=$((ids < ${ARRAY_SIZE:-1000} ? ids : ${ARRAY_SIZE:-1000}))
mkdir -p -- "$results/.logs"
logs=${results//%/%%}/.logs

# The paths and options reach the jobs as arguments, so no shell reads them a second time.
array=$(
  sbatch --parsable --job-name=event-templates --array="0-$((tasks - 1))" \
    --output="$logs/%A_%a.log" ${extra[@]+"${extra[@]}"} \
    /dev/stdin "$ids" "$tasks" "$launcher" batch "$study" --out "$results" "$@" <<'JOB'
#!/bin/sh
ids=$1 step=$2 id=$SLURM_ARRAY_TASK_ID status=0
shift 2
while [ "$id" -lt "$ids" ]; do
  "$@" --task "$id" || status=$?
  id=$((id + step))
done
exit "$status"
JOB
)
array=${array%%;*}

# afterany: one bad recording must not hold up the mean, which names what is missing.
group=$(
  sbatch --parsable --job-name=event-templates-group --dependency="afterany:$array" \
    --output="$logs/%j_group.log" ${extra[@]+"${extra[@]}"} \
    /dev/stdin "$launcher" group "$results" --out "$mean" --overwrite <<'JOB'
#!/bin/sh
exec "$@"
JOB
)
echo "$array ${group%%;*}"
