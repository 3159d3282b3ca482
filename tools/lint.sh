#!/bin/sh
# Style, static analysis, compiler warnings, and whether the generated files are current.
# lintr looks up names in the installed package.
set -eu
jobs=${JOBS:-2}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo "Generated files"
cp -R DESCRIPTION NAMESPACE R man src tools "$scratch"
(cd "$scratch" && Rscript tools/document.R >log 2>&1) || { cat "$scratch/log"; exit 1; }
for path in NAMESPACE man R/RcppExports.R src/RcppExports.cpp src/units src/Makevars; do
  diff -r -x '*.o' "$path" "$scratch/$path" || { echo "$path is stale: run make document"; exit 1; }
done

# It uses one core, so the checks of the C++ run beside it.
Rscript -e 'lints <- lintr::lint_dir(); print(lints); quit(status = length(lints) > 0)' \
  >"$scratch/lints" 2>&1 &
lintr=$!

echo "clang-format"
find src tests/cpp \( -name '*.cpp' -o -name '*.h' \) ! -name RcppExports.cpp ! -path 'src/units/*' |
  xargs clang-format --dry-run --Werror

flags="-std=c++17 -DNDEBUG -Isrc $(Rscript -e 'cat(paste("-isystem", c(R.home("include"),
  system.file("include", package = "Rcpp"), system.file("include", package = "RcppEigen"))))')"
sources=$(ls src/units/*.cpp)

echo "Compiler warnings"
echo "$sources" | xargs -P "$jobs" -I {} c++ $flags -Wall -Wextra -Werror -fsyntax-only {}

echo "clang-tidy"
echo "$sources" | xargs -P "$jobs" -I {} clang-tidy --quiet {} -- $flags -fno-caret-diagnostics

echo "lintr"
wait $lintr || { cat "$scratch/lints"; exit 1; }
