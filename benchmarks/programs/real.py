"""Running a program with real Python, or in a real Jupyter kernel."""

import os
import subprocess
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

_SETTINGS = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


def write_files(folder: Path, files: dict[str, str]) -> Path:
    """Writes each text at its relative path, and gives the folder."""
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def run_script(path: Path) -> None:
    """`python hw.py`, which must succeed."""
    command, settings = [sys.executable, path.name], os.environ | _SETTINGS | {"MPLBACKEND": "Agg"}
    done = subprocess.run(command, cwd=path.parent, env=settings, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{path} failed:\n{done.stderr}")


def run_notebook(path: Path, seconds: int = 300) -> list[str]:
    """Restart and Run All, going on after an error. Gives each cell's error, or ""."""
    notebook = nbformat.read(path, as_version=4)
    where = {"metadata": {"path": str(path.parent)}}
    client = NotebookClient(
        notebook, kernel_name="python3", allow_errors=True, timeout=seconds, resources=where
    )
    settings = os.environ | _SETTINGS | {"IPYTHONDIR": str(path.parent.parent / ".ipython")}
    client.execute(env=settings, stderr=subprocess.DEVNULL)
    outputs = (cell.get("outputs", []) for cell in notebook.cells)
    return [next((o.ename for o in found if o.output_type == "error"), "") for found in outputs]
