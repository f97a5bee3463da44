import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    """Each test has programs/, as the manual's examples do, and stays out of the user's files."""
    (tmp_path / "programs").symlink_to(PROJECT / "programs")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PMPM_CACHE", os.environ.get("PMPM_TEST_CACHE", str(tmp_path / "cache")))
    for variable in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(variable, str(tmp_path / variable))


@pytest.fixture
def command():
    """Runs the pmpm command with --json, by way of the package."""

    def run(*words):
        done = subprocess.run(
            [sys.executable, "-m", "pmpm", *words, "--json"], capture_output=True, check=False
        )
        assert done.stdout, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture
def interpreter():
    """Runs a script in a process of its own, which must end cleanly. Returns what it printed."""

    # Scribbling on freed memory exposes its later use, but slows the making of a machine.
    def run(script, scribble=True):
        done = subprocess.run(
            [sys.executable, "-X", "faulthandler", "-c", "import pmpm\n" + textwrap.dedent(script)],
            capture_output=True,
            text=True,
            timeout=240,
            check=False,
            env={**os.environ, "MALLOC_PERTURB_": "165" if scribble else "0"},
        )
        assert (done.returncode, done.stderr) == (0, ""), done.stderr
        return done.stdout

    return run
