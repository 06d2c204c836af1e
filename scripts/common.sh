# shellcheck shell=bash
# Sourced by the other scripts.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Debian's tools go first: a python3 or a protoc from pyenv or conda does not match its libraries.
export PATH=/usr/bin:/bin:$PATH
unset PYTHONHOME PYTHONPATH

# One job a core, as far as memory allows: a file that includes gRPC takes about 1 GB.
jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 1200000); print n < 1 ? 1 : n < cores ? n : cores }' /proc/meminfo)
jobs=${NESTD_JOBS:-$jobs}

# configure FOLDER [CMAKE_OPTION...]: once, as the build reconfigures itself after a change.
configure() {
  local folder=$root/$1
  shift
  [[ -f $folder/build.ninja || -f $folder/Makefile ]] ||
    cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING "$@" >&2
}

# build FOLDER [TARGET...]: every target when none is named. Leaves stdout to the caller.
build() {
  local folder=$root/$1
  shift
  cmake --build "$folder" --parallel "$jobs" ${1:+--target "$@"} >&2
}
