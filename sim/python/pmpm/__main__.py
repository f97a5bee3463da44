"""The pmpm command, which the package carries as a program of its own."""

import os
import sys
from pathlib import Path


def main() -> None:
    program = Path(__file__).parent / "bin" / "pmpm"
    # Where there is no /proc, as in a chroot, this tells the loader how to find its libraries.
    os.environ["LD_ORIGIN_PATH"] = str(program.parent)
    os.execv(program, ["pmpm", *sys.argv[1:]])


if __name__ == "__main__":
    main()
