#!/usr/bin/env bash
# bare_system.sh WHEEL FOLDER tries the wheel in a minimal Debian, which it makes in the folder.
set -euo pipefail
wheel=$1 system=$2
if [[ ! -e $system/complete ]]; then
  rm -rf "$system"
  read -r mirror release < <(apt-get indextargets --format "\$(REPO_URI) \$(RELEASE)" 'Identifier: Packages')
  debootstrap --variant=minbase --include=python3-venv "$release" "$system" "$mirror" >/dev/null
  touch "$system/complete"
fi
rm -rf "$system/trial"
mkdir "$system/trial"
cp "$wheel" "$(dirname "${BASH_SOURCE[0]}")/animals.owl" "$system/trial"

env -i PATH=/trial/env/bin:/usr/bin:/usr/sbin chroot "$system" bash -euo pipefail <<'END'
cd /trial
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
