#!/bin/sh
# Gives the tests a live R where that is possible, and otherwise says how:  sh r_reference/setup.sh PYTHON
# With CI set, CRAN is not tried, and it is an error if R or rpy2 cannot be had.
set -u
python=$1
packages="r-base-dev libtirpc-dev r-cran-arm r-cran-mass r-cran-e1071 r-cran-randomforest r-cran-gbm r-cran-nlme r-cran-bit64 r-cran-survival"

give_up() {
    echo "$1 The tests will compare with recordings of R instead."
    [ -z "${CI:-}" ]
    exit
}

if command -v apt-get >/dev/null; then
    missing=""
    for package in $packages; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
    done
    if [ -n "$missing" ] && [ "$(id -u)" = 0 ]; then
        echo "Installing R and its packages with apt:$missing"
        # shellcheck disable=SC2086
        { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing; } >/dev/null ||
            give_up "apt could not install them."
    elif [ -n "$missing" ]; then
        echo "For live comparisons, run: sudo apt-get install$missing"
    fi
fi
command -v Rscript >/dev/null || give_up "R is not installed; \`pyfdagg doctor\` says how to get it."

if [ -z "${CI:-}" ] && [ "$(id -u)" = 0 ]; then
    echo "Installing from CRAN any R package that is still missing (fdapace is only there)."
    Rscript "$(dirname "$0")/setup.R" 2>&1 | tail -n 1
elif ! Rscript -e 'quit(status = !requireNamespace("fdapace", quietly = TRUE))'; then
    echo "fdapace is not installed, so its recordings will answer. To get it from CRAN: Rscript r_reference/setup.R"
fi

remedy=$("$python" -c "from pyfdagg.bridge.doctor import *; print(check_rpy2(find_installation()).remedy)")
if [ -n "$remedy" ]; then
    echo "Installing the rpy2 that fits this R."
    sh -c "$remedy" >/dev/null || { echo "rpy2 did not install, so Rscript will run R."; [ -z "${CI:-}" ]; }
fi
