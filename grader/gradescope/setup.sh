#!/usr/bin/env bash
# Installs mlgrader from the wheel beside this file, into a virtual environment of its own.
set -euo pipefail
umask 022
source="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"
root="${AUTOGRADER_ROOT:-$(dirname "$source")}"
[ -d "$source/wheel" ] || root="${AUTOGRADER_ROOT:-/autograder}"
python="${MLGRADER_PYTHON:-python3}"

"$python" -c 'import sys; sys.exit(sys.version_info < (3, 10))' || {
  echo "mlgrader needs Python 3.10 or later. Choose Ubuntu 22.04 or a newer base image." >&2
  exit 1
}
if ! "$python" -c 'import ensurepip' 2>/dev/null; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y python3-venv
fi
"$python" -m venv "$root/venv"
"$root/venv/bin/python" -m pip install --no-cache-dir "$root"/source/wheel/*.whl \
  --requirement "$root/source/requirements.txt"
