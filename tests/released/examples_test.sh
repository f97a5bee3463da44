#!/usr/bin/env bash
# examples_test.sh CMAKE BUILD COMPILER: the release's library examples build against today's
# installed tree, and give the release's answers and counts.
set -euo pipefail
cmake=$1 build=$2 compiler=$3
released=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

"$cmake" --install "$build" --prefix "$folder/prefix" >/dev/null
"$cmake" -S "$released/examples" -B built -DCMAKE_PREFIX_PATH="$folder/prefix" \
  -DCMAKE_CXX_COMPILER="$compiler"
"$cmake" --build built

export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1
{
  built/ancestors "$released/inputs/clyde.net" royal.elephant fast
  built/coprocessor "$released/inputs/clyde.net" clyde gray.thing
  built/coprocessor "$released/inputs/nixon.net" nixon pacifist
} >printed
sed -E '/^(Info: |$)/d; s/, done at .*//' printed | diff "$released/outputs/fde24ec/library-examples.txt" -
built/why "$released/inputs/clyde.net" clyde gray.thing | diff "$released/outputs/6a6ee63/why.txt" -
