#!/usr/bin/env bash
# new_user.sh RELEASE EXPECTED follows the README in a fresh Debian, with this checkout's files as
# they now are. trial.sh must then print the file EXPECTED.
set -euo pipefail
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
mkdir "$home/pmpm"
cp "$2" "$home/expected"
cd "$here/../.."
git ls-files -z --cached --others --exclude-standard |
  tar --null --files-from - --ignore-failed-read --create | tar --extract --directory "$home/pmpm"

"$here/in_debian.sh" "$1" "$home" <<'END'
cd pmpm
time ./dev run query programs/nets/clyde.net clyde gray.thing
time ./dev test
python3 -m venv ../env
time ../env/bin/pip install .
PATH=$HOME/env/bin:$PATH tests/systems/trial.sh | diff ../expected -
END
echo "systems: $1 passes the tests, and gives the same answers and counts"
