#!/bin/sh
# Usage: try-slurm.sh PELLCHECK
# Runs examples/scan-slurm.sh on a one-node Slurm of its own, which listens on loopback only. One
# task is killed and submitted again, and the merged result must equal that of GNU parallel's line.
# It needs root, as slurmd does.
set -eu
PELLCHECK=$(realpath "${1:?usage: $0 PELLCHECK}")
repository=$(realpath "$(dirname "$0")/..")
"$repository/scripts/need.sh" slurmctld slurmd munge parallel

scratch=$(mktemp -d)
daemons=
# shellcheck disable=SC2086 # one word for each process
trap 'kill $daemons; wait; rm -rf "$scratch"' EXIT
cd "$scratch"
chmod 755 .
export PELLCHECK SLURM_CONF="$scratch/slurm.conf"
cat >slurm.conf <<END
ClusterName=trial
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
PartitionName=trial Nodes=ALL Default=YES
END

# Usage: await CONDITION
await() {
    for _ in $(seq 600); do
        if eval "$1" 2>/dev/null; then return; fi
        sleep 0.2
    done
    tail ./*.out >&2
    echo "error: still false after two minutes: $1" >&2
    exit 1
}

start() {
    "$@" >"$1.out" 2>&1 &
    daemons="$! $daemons"
}

mungekey --keyfile munge.key
start munged --foreground --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
    --pid-file "$scratch/munged.pid" --seed-file "$scratch/munged.seed"
await '[ -S munge.socket ]'
start slurmctld -D
start slurmd -D -N localhost
await 'sinfo --noheader | grep -q idle'
sinfo --version

set -- 39028039587479-4e8 39028039587479+4e8 --kind mordell
array=$(sbatch --parsable --array=1-4 "$repository/examples/scan-slurm.sh" 4 logs "$@")
await 'grep -q tested logs/2.log'
scancel --signal=KILL --full "${array}_2"
await '! squeue --noheader | grep -q .'
if "$PELLCHECK" merge logs/*.log --sample 0; then
    echo "error: the killed task left no gap" >&2
    exit 1
fi
sbatch --wait --array=2 "$repository/examples/scan-slurm.sh" 4 logs "$@"
"$PELLCHECK" merge logs/*.log

parallel --will-cite "$PELLCHECK" scan "$@" --shard '{}/4' --threads 1 --log '{}.log' ::: 1 2 3 4 >/dev/null
for shard in 1 2 3 4; do
    # From "run" on, a line says what ran, which differs.
    test "$(sed 's/,"run":.*//' "$shard.log")" = "$(sed 's/,"run":.*//' "logs/$shard.log")"
done
echo "Slurm and GNU parallel logged the same results."
