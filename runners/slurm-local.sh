#!/usr/bin/env bash
# Tries slurm-array.sh on a real Slurm: starts a private one-node cluster, runs a small sweep as a
# job array, and compares the merged table with that of an unsharded sweep.
# The daemons live in namespaces of their own, which hold only a loopback interface and end with
# this script. It needs root or sudo, and installs the Debian packages that are missing.
set -euo pipefail

self=$(realpath "${BASH_SOURCE[0]}")
root=${self%/*/*}
export SAMSP=${SAMSP:-$root/build/samsp}
PATH=$PATH:/usr/sbin

if [[ ${1:-} != --isolated ]]; then
  [[ -x $SAMSP ]] || { echo "$SAMSP is missing: build it first" >&2 && exit 2; }
  as_root=(env)
  ((EUID == 0)) || as_root=(sudo env)
  missing=()
  for need in slurmctld:slurmctld slurmd:slurmd sbatch:slurm-client munged:munge ip:iproute2; do
    command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
  done
  if ((${#missing[@]} > 0)); then
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
  fi
  exec "${as_root[@]}" SAMSP="$SAMSP" \
    unshare --net --uts --pid --mount-proc --kill-child "$self" --isolated
fi

work=$(mktemp -d)
finish() {
  local status=$? daemons
  ((status == 0)) || tail -n 20 "$work"/*.log "$work"/*.out >&2 || true
  mapfile -t daemons < <(jobs -p)
  ((${#daemons[@]} == 0)) || kill "${daemons[@]}" || true
  wait
  rm -rf "$work"
}
trap finish EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

await() {
  local what=$1 deadline=$((SECONDS + 120))
  until "${@:2}"; do
    ((SECONDS < deadline)) || { echo "gave up waiting for $what" >&2 && return 1; }
    sleep 0.2
  done
}
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

hostname localhost
ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, for which 127.0.0.1 alone does not count as an address.
ip address add 127.0.0.2/8 dev lo
cd "$work"
chmod 755 .
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=samsp
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=local Nodes=localhost Default=YES
CONF
mkdir state spool
(umask 077 && head -c 128 /dev/urandom >munge.key)
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" &>munged.log &
await munged test -S munge.socket
slurmctld -D &>slurmctld.log &
slurmd -D &>slurmd.log &
await "the node" node_is_idle

sweep=("$root/instances/analyser.xml" --set t1=3 --vary observation=1..3 --vary "move=2,3" --jobs 1)
"$root/runners/slurm-array.sh" 3 sweep runs "${sweep[@]}"
await "the jobs" queue_is_empty
completed=$(squeue --noheader --array --states=COMPLETED | wc -l)
((completed == 4)) || { echo "only $completed of the 4 jobs completed" >&2 && exit 1; }
"$SAMSP" sweep "${sweep[@]}" --quiet --csv | diff - runs/table.csv
"$SAMSP" merge runs
echo "$(sinfo --version) ran 3 shards and the merge; the table equals that of an unsharded sweep."
