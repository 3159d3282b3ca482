#!/bin/sh
# Installs what is missing for one purpose: run, test, develop or bench.
# Further arguments name programs that help, but are not needed.
# It uses Debian's packages where it can, and CRAN for the R packages that remain.
set -eu
purpose=$1
shift
tools=$(dirname "$0")

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
updated=
apt_install() {
  [ $# -gt 0 ] && command -v apt-get >/dev/null && command -v "${as_root:-env}" >/dev/null || return 0
  [ -n "$updated" ] || $as_root apt-get update -qq || return 0
  updated=yes
  known=
  for package; do
    if apt-cache show "$package" 2>/dev/null | grep -q '^Package'; then known="$known $package"; fi
  done
  # Whatever this fails to install is reported, or taken from CRAN, below.
  $as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends $known >/dev/null || true
}

has_catch2() {
  for prefix in /usr /usr/local /opt/homebrew "${CMAKE_PREFIX_PATH:-}"; do
    [ ! -d "$prefix/include/catch2" ] || return 0
  done
  return 1
}

# Prints the Debian names of the missing programs.
missing_programs() {
  command -v Rscript >/dev/null || echo r-base-dev r-recommended
  command -v c++ >/dev/null || echo g++
  case $purpose in test | develop)
    command -v cmake >/dev/null || echo cmake
    has_catch2 || echo catch2 libcatch2-dev
    ;;
  esac
  if [ "$purpose" = develop ]; then
    for program in clang-format clang-tidy pandoc qpdf; do
      command -v $program >/dev/null || echo $program
    done
  fi
}

for program; do command -v "$program" >/dev/null || apt_install "$program"; done
apt_install $(missing_programs)
if [ -n "$(missing_programs)" ]; then
  echo "Please install these with your package manager:" $(missing_programs) >&2
  exit 1
fi

apt_install $(Rscript "$tools/packages.R" "$purpose" list)
Rscript "$tools/packages.R" "$purpose" install
