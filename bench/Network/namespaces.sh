#!/usr/bin/env bash
# Plays a run on three workers over a bad network, and compares its result with that of one process. It needs root on
# Linux, iproute2 and a build of bench. Each member has a network namespace of its own, mutual TLS and a link of
# 20 Mbit/s, and is called through a proxy that delays by 20 ms each way. The links stall twice for 2 s: while the graph
# is being sent, and after the first checkpoint.
set -euo pipefail
bin=${1:-$(cd "$(dirname "$0")/../.." && pwd)/artifacts/bin/Bench/debug}
run=(run --graph random:200000,600000 --team 1..2000 --protocol gossip --max-rounds 200 --json)
members=(1 2 3 4)
space=gathering-$$
work=$(mktemp -d)
started=()

clean_up() {
  kill "${started[@]}" 2>/dev/null || true
  wait
  for each in hub "${members[@]}"; do ip netns delete "$space-$each"; done
  rm -r "$work"
}
trap clean_up EXIT

start() { ip netns exec "$space-$1" "${@:2}" & started+=($!); }
shape() { for each in "${members[@]}"; do tc -n "$space-$each" qdisc replace dev eth0 root "$@"; done; }
slow() { shape tbf rate 20mbit burst 32kb latency 100ms; }
sent() { ip netns exec "$space-1" cat /sys/class/net/eth0/statistics/tx_bytes; }
has_sent_some() { (( $(sent) > 2000000 )); }
model_fields() { sed -E 's/"(seconds|regions|cut_edges)": ?[0-9.eE+-]+,?//g' "$1"; }

stall_when() {
  until "$@"; do
    kill -0 "$coordinator" || { cat "$work/log"; exit 1; }
    sleep 0.05
  done
  shape pfifo limit 0
  echo "stalled after $(sent) bytes from the coordinator"
  sleep 2
  slow
}

ip netns add "$space-hub"
ip -n "$space-hub" link add name hub up type bridge
for each in "${members[@]}"; do
  ip netns add "$space-$each"
  ip -n "$space-hub" link add name "port$each" up master hub type veth peer name eth0 netns "$space-$each"
  ip -n "$space-$each" address add "10.77.0.$each/24" dev eth0
  ip -n "$space-$each" link set eth0 up
  ip -n "$space-$each" link set lo up
  start "$each" "$bin/Gathering.Bench" delay-proxy "10.77.0.$each:2552" 3552 20
done
slow

cd "$work"
"$bin/gather" certificates tls > /dev/null
cat > cluster.hocon <<'END'
akka.cluster.seed-nodes = ["10.77.0.1:2552"]
gathering.tls { certificate = "tls/member.pem", authority = "tls/authority.crt" }
END
"$bin/gather" "${run[@]}" > alone.json

for each in "${members[@]:1}"; do
  start "$each" "$bin/gather" worker --config cluster.hocon --exit-when-idle \
    --host "10.77.0.$each" --port 2552 --bind 127.0.0.1:3552
done
start 1 timeout 300 "$bin/gather" "${run[@]}" --cluster cluster.hocon --bind 127.0.0.1:3552 --workers 3 --regions 3 \
  --checkpoint saved --checkpoint-every 2s --log-level info > cluster.json 2> log
coordinator=$!
stall_when has_sent_some
stall_when grep -q "Saved a checkpoint" log
wait "$coordinator" || { cat log; exit 1; }

echo "$(sent) bytes from the coordinator in all; $(grep -o '"seconds":[^,]*' cluster.json)"
cmp <(model_fields alone.json) <(model_fields cluster.json)
if grep "going on from round" log; then exit 1; fi
echo "The result is that of one process, and no worker was given up."
