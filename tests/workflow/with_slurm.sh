#!/usr/bin/env bash
# Run a command beside a one-node Slurm that lasts as long as it does:  with_slurm.sh COMMAND...
# Needs root and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

# A network of its own, with loopback alone: srun listens on every address that it can find.
if [[ -z ${INSIDE_SLURM_NETWORK:-} ]]; then
  INSIDE_SLURM_NETWORK=1 exec unshare --net --mount bash "$0" "$@"
fi
ip link set lo up
ip address add 127.0.0.2/8 dev lo # With 127.0.0.1 alone, glibc holds that there is no IPv4.

home=$(mktemp -d /tmp/slurm.XXXXXX) # short, since a socket's path is limited to 108 bytes
daemons=()
stop() {
  scancel --me 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$home"
}
trap stop EXIT

chmod 755 "$home"
mkdir "$home/state" "$home/spool"
(umask 077 && head -c 1024 /dev/urandom >"$home/munge.key")
node=$(hostname -s)
# Snakemake's plugin drops SLURM_CONF, so this folder stands in for /etc/slurm, for us alone.
mount --bind "$home" /etc/slurm
cat >"$home/slurm.conf" <<CONF
ClusterName=test
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MinJobAge=600
NodeName=$node NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES State=UP
CONF

await() {
  for _ in {1..300}; do
    "$@" && return
    sleep 0.1
  done
  tail -n 20 "$home"/*.log >&2
  return 1
}
idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }

munged --foreground --force --key-file="$home/munge.key" --socket="$home/munge.socket" \
  --pid-file="$home/munged.pid" --seed-file="$home/munged.seed" &>"$home/munged.log" &
daemons+=($!)
await test -S "$home/munge.socket"
slurmctld -D &>"$home/slurmctld.log" &
daemons+=($!)
slurmd -D -N "$node" &>"$home/slurmd.log" &
daemons+=($!)
await idle

"$@"
