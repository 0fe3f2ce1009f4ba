"""Builds .venv, or brings it up to date. Runs on a bare Python: standard library only."""

import fcntl
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
STAMP = VENV / "installed"


def fingerprint() -> str:
    # The path counts too: an editable install does not survive a move.
    parts = [bytes(ROOT), (ROOT / "pyproject.toml").read_bytes(), (ROOT / "constraints.txt").read_bytes()]
    return hashlib.sha256(b"".join(parts)).hexdigest()


def create_venv() -> None:
    """A distribution's Python is built with optimisations that pyenv and the like leave out, and takes about
    a quarter less time. So its build of this same version is tried first, unless PYTHON names one."""
    own = "/usr/bin/python{}.{}".format(*sys.version_info)
    preferred = [own] if Path(own).exists() and not os.environ.get("PYTHON") else []
    for python in (*preferred, sys.executable):
        command = [python, "-m", "venv", "--clear", str(VENV)]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if not result.returncode:
            return
    sys.exit(
        f"{result.stdout}{result.stderr}\n"
        "Could not create .venv. On Debian and Ubuntu, install the python3-venv package."
    )


def install(with_dev_tools: bool) -> None:
    wanted = fingerprint() + ("+dev" if with_dev_tools else "")
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text().startswith(wanted):
        return
    print("Installing Atalaia into .venv. This takes a minute or two, once.", file=sys.stderr)
    if not (PYTHON.exists() and STAMP.exists()):
        create_venv()
    target = ".[dev]" if with_dev_tools else "."
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-c", "constraints.txt"]
    if with_dev_tools:
        pip.append("--no-compile")  # most of those files are never imported
    result = subprocess.run([*pip, "-e", target], cwd=ROOT, capture_output=True, text=True, check=False)
    if result.returncode:
        sys.exit(f"{result.stderr[-3000:]}\nCould not install the dependencies: pip's own words are above.")
    STAMP.write_text(wanted)


if __name__ == "__main__":
    with Path(__file__).open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # two scripts started together install once
        install("--dev" in sys.argv)
