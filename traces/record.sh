#!/usr/bin/env bash
# usage: record.sh PMPM FOLDER. Writes the example traces into the folder.
set -euo pipefail
pmpm=$1
out=$2
nets=$(dirname "${BASH_SOURCE[0]}")/../programs/nets
{
  "$pmpm" upscan "$nets/jumbo.net" jumbo --trace "$out/jumbo-upscan.vcd" --trace "$out/jumbo-upscan.tsv"
  "$pmpm" query "$nets/clyde.net" clyde gray.thing --trace "$out/clyde-query.vcd"
  "$pmpm" query "$nets/nixon.net" nixon pacifist --trace "$out/nixon-query.vcd"
} >/dev/null
