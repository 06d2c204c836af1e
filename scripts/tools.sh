# shellcheck shell=bash disable=SC2034,SC2154
# The pinned tools from PyPI and npm, installed on first use. Source it after common.sh.

# What `buf breaking` compares against.
released_api=.ci/released-api.binpb

python_tool() {
  local venv=$root/.ci/venv pins=$root/.ci/requirements.txt
  if ! cmp -s "$pins" "$venv/installed"; then
    /usr/bin/python3 -m venv --clear "$venv" &&
      "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$pins" &&
      cp "$pins" "$venv/installed" || return
  fi
  "$venv/bin/$1" "${@:2}"
}

node_tool() {
  local modules=$root/.ci/node_modules pins=$root/.ci/package-lock.json
  if ! cmp -s "$pins" "$modules/.installed"; then
    command -v npm >/dev/null || "$root/scripts/install-packages" node || return
    npm ci --prefix "$root/.ci" --ignore-scripts --no-audit --no-fund --loglevel=error >&2 &&
      cp "$pins" "$modules/.installed" || return
  fi
  "$modules/.bin/$1" "${@:2}"
}
