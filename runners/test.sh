#!/bin/bash
# Installs what is missing, builds, and runs the tests. Arguments go to ctest, such as -R solver.
# shellcheck source=runners/dev/setup.sh
source "$(dirname "$0")/dev/setup.sh"

install_for_testing
configure build -DSAMSP_TESTS=ON
build build
run_tests build --label-exclude slow "$@"
