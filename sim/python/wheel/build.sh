#!/usr/bin/env bash
# build.sh FOLDER leaves there a wheel that carries its libraries and their notices, and prints its
# path. The tools of requirements.txt must be on the PATH.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

{
  pip wheel --verbose --no-deps --no-build-isolation --wheel-dir "$work/plain" "$here/../../.." \
    --config-settings build-dir="$1/wheel/{cache_tag}" \
    --config-settings cmake.define.PMPM_CARRY_LIBRARIES=ON
  auditwheel repair --wheel-dir "$work/repaired" "$work"/plain/*.whl
  wheel unpack --dest "$work/unpacked" "$work"/repaired/*.whl
  python "$here/notices.py" "$work"/unpacked/*
  wheel pack --dest-dir "$work" "$work"/unpacked/*
} >&2
made=("$work"/*.whl)
mv "${made[0]}" "$1"
echo "$1/$(basename "${made[0]}")"
