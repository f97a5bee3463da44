#!/usr/bin/env bash
# record.sh PMPM RELEASE: with that release's binary, makes the stored files that are missing. It
# replaces none.
set -euo pipefail
PATH=$(dirname "$(realpath "$1")"):$PATH
release=$2
cd "$(dirname "${BASH_SOURCE[0]}")"
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkdir -p "outputs/$release"

reached=false
grep -v '^#' runs.txt | while read -r output expected command; do
  if [[ $output == '['* ]]; then
    ! $reached || break
    [[ $output != "[$release]" ]] || reached=true
    continue
  fi
  rm -rf "$folder/inputs"
  cp -r inputs "$folder"
  status=0
  (cd "$folder/inputs" && sh -c "$command") </dev/null >"$folder/out" 2>"$folder/err" || status=$?
  if [[ $status != "$expected" ]]; then
    echo "status $status, not $expected, from: $command" | cat - "$folder/err" >&2
    exit 1
  fi
  [[ $output == - || -e outputs/$release/$output ]] || cp "$folder/out" "outputs/$release/$output"
done
