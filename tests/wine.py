"""Runs tests/test_laptop.py on Windows builds of Python, under Wine. This is `make test-windows`.

It needs `wine` and `micromamba` on the path. The first run installs two Pythons in
~/.cache/mlgrader-windows, which later runs reuse. Arguments are passed on to pytest.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "mlgrader-windows"

# Each Python's version, and what it gets from conda. The rest comes as wheels.
PYTHONS = {"3.10-wheels": ("3.10", []), "3.13-conda": ("3.13", ["numpy"])}
FOR_TESTS = ["pytest", "hypothesis", "ipykernel"]
# pip goes by this machine's system and Python when it decides whether these are needed.
FOR_WINDOWS = ["colorama", "exceptiongroup", "tomli", "typing_extensions"]


def requirements():
    project = (ROOT / "pyproject.toml").read_text("utf-8")
    listing = re.search(r"^dependencies = \[(.*?)^\]", project, re.MULTILINE | re.DOTALL)[1]
    own = re.findall(r'"(.+)"', listing)
    return own + FOR_TESTS + FOR_WINDOWS


def install(prefix, version, from_conda):
    """Makes the environment, unless it is there with the same requirements."""
    if not (prefix / "python.exe").is_file():
        shutil.rmtree(prefix, ignore_errors=True)  # What an interrupted run has left.
        create = ["micromamba", "create", "--yes", "--quiet", "--platform", "win-64"]
        create += ["--channel", "conda-forge", "--prefix", prefix, f"python={version}", *from_conda]
        subprocess.run(create, env=os.environ | {"CONDA_OVERRIDE_WIN": "10"}, check=True)
    # micromamba puts pip where Linux would have it, and that folder hides Windows's `Lib`.
    shutil.rmtree(prefix / "lib", ignore_errors=True)
    # Wine 8 crashes in this module, and Python's `platform` does without it.
    (prefix / "DLLs" / "_wmi.pyd").unlink(missing_ok=True)
    stamp, wanted = prefix / "requirements.txt", "\n".join(requirements())
    if stamp.is_file() and stamp.read_text() == wanted:
        return
    downloads, wheels = prefix / "downloads", prefix / "wheels"
    for folder in (downloads, wheels):
        shutil.rmtree(folder, ignore_errors=True)
    pip = [sys.executable, "-m", "pip", "--quiet"]
    windows = ["--platform", "win_amd64", "--python-version", version, "--only-binary", ":all:"]
    # Two steps, since `install` may choose releases that need a newer Python than `version`.
    subprocess.run([*pip, "download", *windows, "--dest", downloads, *requirements()], check=True)
    unpack = ["install", *windows, "--no-deps", "--no-compile", "--target", wheels]
    unpack.append("--ignore-requires-python")  # An older pip compares that with its own Python.
    subprocess.run([*pip, *unpack, *downloads.iterdir()], check=True)
    for path in wheels.iterdir():
        if re.split(r"[-.]", path.name)[0] not in from_conda:
            target = prefix / "Lib" / "site-packages" / path.name
            shutil.rmtree(target, ignore_errors=True)
            path.replace(target)
    stamp.write_text(wanted)


def test(prefix, arguments):
    """Whether the tests pass, with the path that `conda activate` would set."""
    folders = ["Z:" + str(folder).replace("/", "\\") for folder in (prefix, prefix / "Library/bin")]
    settings = {
        "WINEPREFIX": str(CACHE / "wine"),
        "WINEDEBUG": "-all",
        # Wine's own C library lacks functions that numpy calls. And a crash must not hang.
        "WINEDLLOVERRIDES": "ucrtbase=n,b;winedbg.exe=d",
        "WINEPATH": ";".join(folders),
    }
    environment = {name: value for name, value in os.environ.items() if "PYTHON" not in name}
    command = ["wine", prefix / "python.exe", "-m", "pytest", "-p", "no:cacheprovider"]
    # Python under Wine cannot start on a file or a terminal of Linux's, so it gets pipes.
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    command += ["--verbose", "tests/test_laptop.py", *arguments]
    with subprocess.Popen(command, cwd=ROOT, env=environment | settings, **pipes) as process:
        for line in process.stdout:
            print(line.decode(errors="replace").rstrip(), flush=True)
    return process.returncode == 0


def main():
    if missing := [tool for tool in ("wine", "micromamba") if not shutil.which(tool)]:
        sys.exit(f"This needs {' and '.join(missing)} on the path.")
    passed = []
    for name, (version, from_conda) in PYTHONS.items():
        print(f"Windows Python {name}", flush=True)
        install(CACHE / name, version, from_conda)
        passed.append(test(CACHE / name, sys.argv[1:]))
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
