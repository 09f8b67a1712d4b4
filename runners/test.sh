#!/bin/bash
# Installs what is missing, builds, and runs the tests. Arguments go to ctest, such as -R solver.
# shellcheck source=runners/setup.sh
source "$(dirname "$0")/setup.sh"

install_for_testing
configure build -DSAMSP_TESTS=ON
build build
run_tests build --label-exclude slow "$@"
