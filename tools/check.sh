#!/bin/sh
# Builds the tarball in the folder that is named, and checks it as CRAN would. Any error, warning
# or note fails. Further arguments go to the check.
set -eu
package=$(pwd)
rm -rf "$1"
mkdir -p "$1"
cd "$1"
shift

# These parts of the check need the network, or judge how this R was built.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
export _R_CHECK_COMPILATION_FLAGS_KNOWN_="$(R CMD config CXX17FLAGS)"
# The usual 5 seconds for an example would judge a busy machine.
export _R_CHECK_EXAMPLE_TIMING_THRESHOLD_=20
# R compiles with debugging information, which would count towards the installed size.
export _R_SHLIB_STRIP_=true R_STRIP_SHARED_LIB="strip -S"

R CMD build "$package"
R CMD check --as-cran --no-manual "$@" ifrfit_*.tar.gz
grep -q '^Status: OK' ifrfit.Rcheck/00check.log
