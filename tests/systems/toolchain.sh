#!/usr/bin/env bash
# toolchain.sh FOLDER EXPECTED [PACKAGE=VERSION...] installs pmpm with pip, using the newest tools of
# conda-forge or those versions. trial.sh must then print the file EXPECTED.
set -euo pipefail
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
tools=$1/tools expected=$2
if ! command -v micromamba >/dev/null; then
  echo "this needs micromamba on the PATH" >&2
  exit 2
fi

rm -rf "$1"
packages=(verilator gxx fmt spdlog cli11 nlohmann_json zlib cmake python)
micromamba create --quiet --yes --prefix "$tools" --override-channels --channel conda-forge \
  "${packages[@]}" pip "${@:3}"
micromamba list --prefix "$tools" "^($(IFS='|' && echo "${packages[*]}"))\$"

# conda-forge has no SystemC or Raptor, so its compiler is pointed at this system's libraries.
system=$(/usr/bin/g++ -print-multiarch)
export PATH=$tools/bin:$PATH CMAKE_PREFIX_PATH=$tools
export CXX=g++ CXXFLAGS="--sysroot=/ -B/usr/lib/$system -idirafter /usr/include/$system"
pip install --quiet --root-user-action ignore "$here/../.." --config-settings build-dir="$1/build" \
  --config-settings cmake.define.PMPM_WERROR="${PMPM_WERROR:-OFF}"

python -c 'import sys, pmpm
assert sys.version_info < (3, 12) or ".abi3" in pmpm._core.__file__, "not built for the stable ABI"'
"$here/trial.sh" | diff "$expected" -
echo "toolchain: the same answers and counts"
