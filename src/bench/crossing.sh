#!/usr/bin/env bash
# Prints the time of a round in one process with two threads, and on two workers on loopback with one thread each.
# Usage: src/bench/crossing.sh TOPOLOGY ROUNDS [FLAGS OF RUN]...
set -euo pipefail
qmesh=$(dirname "$0")/../../qmesh
topology=$1 rounds=$2
shift 2
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

measure() {
  local name=$1
  shift
  "$qmesh" run --topology "$topology" --rounds "$rounds" --engine packed --out "$folder/$name" "$@" >/dev/null
  grep -o '"roundsSeconds" *: *[^,} ]*' "$folder/$name/result.json" |
    awk -F: -v name="$name" -v rounds="$rounds" '{ printf "%s: %.4f ms a round\n", name, 1000 * $2 / rounds }'
}

measure one-process --threads 2 "$@"
measure two-workers --workers 2 --listen 127.0.0.1:0 "$@" 2>"$folder/news" &
until address=$(grep -so -m 1 '127.0.0.1:[0-9]*' "$folder/news"); do
  kill -0 $!
  sleep 0.1
done
for _ in 1 2; do
  "$qmesh" worker --join "$address" --threads 1 &
done
wait
cmp "$folder/one-process/estimates.jsonl" "$folder/two-workers/estimates.jsonl"
