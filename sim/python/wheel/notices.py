"""Adds to an unpacked wheel the notice of each library that it carries, from Debian's packages."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

COMMON_LICENCES = Path("/usr/share/common-licenses")
PREFACE = """\
This wheel carries the shared libraries below, as Debian built them. Only their names and search
paths were changed, and you may replace them. Each notice is in this folder, under the package's
name, and the licences that notices refer to are in common-licenses/. None of these is a licence
for pmpm itself. `apt-get source SOURCE=VERSION` or snapshot.debian.org gives a library's source.

File, package, source and version:
"""


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def package_of(library: Path) -> str:
    # auditwheel puts a hash into each name, and CMakeLists.txt renames Graphviz's plugin.
    name = re.sub(r"-[0-9a-f]{8}(?=\.|-)", "", library.name)
    name = name.replace("libpmpm_dot_layout.so", "libgvplugin_dot_layout.so.*")
    return output_of("dpkg-query", "--search", f"*/{name}").split(":")[0]


def main(wheel: Path) -> None:
    (metadata,) = wheel.glob("*.dist-info")
    folder = metadata / "licenses"
    rows = []
    for library in sorted([*wheel.glob("pmpm.libs/*"), *wheel.glob("pmpm/lib/*")]):
        package = package_of(library)
        shutil.copyfile(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
        source = output_of("dpkg-query", "-W", "-f", "${source:Package} ${source:Version}", package)
        rows.append(f"{library.relative_to(wheel)} {package} {source}\n")
    shutil.copytree(COMMON_LICENCES, folder / COMMON_LICENCES.name)
    (folder / "carried.txt").write_text(PREFACE + "".join(rows))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
