#!/usr/bin/env python3
"""Install, set up and start sinmt, with nothing but Python 3.11 or later.

python run.py [--host HOST] [--port PORT]   serve the site
python run.py test [OPTION ...]             run the tests
python run.py COMMAND ...                   any other command; "help" lists them
"""

import hashlib
import os
import subprocess
import sys
import venv
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
MANAGE = [PYTHON, str(ROOT / "manage.py")]
# Setting up first would change the data that these are to keep, or stumble on the damage that they repair.
WITHOUT_SETUP = {"setup", "backup", "restore", "help"}


def make_environment() -> None:
    finished = VENV / "made"
    if finished.exists() and Path(PYTHON).exists():
        return
    print(f"Making {VENV}", file=sys.stderr)
    if not Path(PYTHON).exists():  # the Python that it led to may have been removed
        venv.create(VENV, clear=True, symlinks=os.name != "nt")
    if subprocess.call([PYTHON, "-m", "ensurepip"], stdout=subprocess.DEVNULL):
        sys.exit("This Python comes without pip. On Debian and Ubuntu, install python3-venv.")
    finished.touch()


def install(requirements: Path) -> None:
    digest = hashlib.sha256(requirements.read_bytes()).hexdigest()
    installed = VENV / f"{requirements.stem}.sha256"
    if installed.exists() and installed.read_text() == digest:
        return
    print(f"Installing {requirements.name}. The first time takes a minute or more.", file=sys.stderr)
    # Python compiles the few modules that it loads; pip would compile thousands.
    options = ["--quiet", "--disable-pip-version-check", "--prefer-binary", "--no-compile"]
    pip = [PYTHON, "-m", "pip", "install", *options]
    if subprocess.call(
        [*pip, "--requirement", str(requirements)], stdin=subprocess.DEVNULL, stdout=sys.stderr
    ):
        sys.exit("The installation failed; pip's message is above. Run this again to retry.")
    installed.write_text(digest)


def become(command: list[str]) -> None:
    """Let signals and the exit status be the command's own."""
    if os.name != "nt":
        os.execv(command[0], command)
    process = subprocess.Popen(command)
    while True:
        with suppress(KeyboardInterrupt):  # Windows gives Ctrl+C to the command too
            sys.exit(process.wait())


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"sinmt needs Python 3.11 or later. This is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    if not arguments or arguments[0].startswith("-"):
        arguments = ["serve", *arguments]
    make_environment()
    install(ROOT / "requirements.txt")
    if arguments[0] == "test":
        install(ROOT / "requirements-dev.txt")
        os.chdir(ROOT)
        become([PYTHON, "-m", "pytest", *arguments[1:]])
    if arguments[0] == "train_neural" and not {"-h", "--help"} & {*arguments}:
        install(ROOT / "requirements-train.txt")
    setup = [*MANAGE, "setup", "--no-links"]
    if arguments[0] not in WITHOUT_SETUP and (status := subprocess.call(setup, stdin=subprocess.DEVNULL)):
        sys.exit(status)
    become([*MANAGE, *arguments])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
