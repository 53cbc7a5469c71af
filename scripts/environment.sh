# shellcheck shell=bash
# What scripts/start and scripts/test share: a virtual environment with the pinned versions.

ROOT="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
VENV="$ROOT/.venv"

say() { echo "teampair: $*" >&2; }

find_python() {
  local name
  for name in ${PYTHON:+"$PYTHON"} python3 python3.13 python3.12 python3.11 python; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$name"
      return
    fi
  done
  say "Python 3.11 or later is needed, and none is on PATH. Install it, or name it in PYTHON."
  return 1
}

make_venv() {
  local python
  python="$(find_python)"
  if ! "$python" -m venv --clear "$VENV" >&2; then
    say "Python could not make $VENV. On Debian and Ubuntu, install python3-venv."
    return 1
  fi
}

# set_up runtime|dev: install that file of requirements/, unless it is installed already.
set_up() {
  local pins="$ROOT/requirements/$1.txt" stamp="$VENV/installed-$1" wanted
  # The folder counts too: an environment stops working when its checkout is moved.
  wanted="$ROOT $(cksum <"$pins")"
  if [[ -x "$VENV/bin/python" && "$(cat "$stamp" 2>/dev/null)" == "$wanted" ]]; then
    return
  fi
  say "installing packages into $VENV. This happens once, and again when their versions change."
  "$VENV/bin/python" -m pip --version >/dev/null 2>&1 || make_venv
  local install=("$VENV/bin/python" -m pip install --quiet --disable-pip-version-check --no-deps)
  if ! "${install[@]}" --requirement "$pins" --editable "$ROOT" >&2; then
    say "the packages could not be installed. Check the network connection, and run this again."
    return 1
  fi
  echo "$wanted" >"$stamp"
}
