#!/usr/bin/env bash
# bare_wheel.sh WHEEL tries the wheel in a minimal Debian whose Python suits it.
set -euo pipefail
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
cp "$1" "$here/../python/animals.owl" "$home"
release=trixie
[[ $1 != *-cp311-* ]] || release=bookworm

"$here/in_debian.sh" $release "$home" <<'END'
sudo DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends python3-venv >/dev/null
PATH=$HOME/env/bin:$PATH:/usr/sbin
if ldconfig -p | grep -E 'systemc|libgvc|raptor|libxml2|libfmt|spdlog' || command -v g++ verilator; then
  echo "this system is not bare" >&2
  exit 1
fi
python3 -m venv env
pip install --quiet --no-index ./*.whl

python - <<'PYTHON'
import importlib.metadata
import pmpm

net = pmpm.Net.read("animals.owl")
for options in ({"engine": "rtl"}, {"machine": "banked"}):
    result = pmpm.Machine(net, **options).query("dog", "animal")
    print(result)
    assert (result.answer, result.engine) == ("yes", "rtl")
result.replay().save("python.html")

files = importlib.metadata.files("pmpm")
notices = {file.name: file for file in files if "licenses" in file.parts}
rows = [line.split() for line in notices["carried.txt"].read_text().splitlines() if line]
packages = {row[0]: row[1] for row in rows}
libraries = [str(file) for file in files if file.name.startswith("lib") and ".so" in file.name]
assert libraries and "nanobind" in notices["compiled-in.txt"].read_text()
for library in libraries:
    assert notices[packages[library] + ".txt"].read_text(), library
print(len(libraries), "libraries, each with its notice")
PYTHON

pmpm query animals.owl dog animal --engine rtl --trace command.html | grep '^Yes\|on rtl'
grep -c '"curve":' python.html command.html
END
echo "wheel: works in a minimal system"
