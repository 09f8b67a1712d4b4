#!/bin/bash
# Usage: sanitize.sh [address|thread] [CTEST_OPTION...]
# Runs the tests under ASan and UBSan, or under TSan. Warnings are errors in this build.
# shellcheck source=runners/dev/setup.sh
source "$(dirname "$0")/dev/setup.sh"

case ${1:-address} in
  address) sanitisers=address,undefined ;;
  thread) sanitisers=thread ;;
  *) note "Usage: $0 [address|thread] [CTEST_OPTION...]" && exit 2 ;;
esac
folder=build-${1:-address}

install_for_testing
configure "$folder" -DSAMSP_TESTS=ON -DSAMSP_WERROR=ON -DSAMSP_SANITIZE="$sanitisers" \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-Og -g1'
build "$folder"
# A finding must not pass for one of the program's own exit statuses.
export ASAN_OPTIONS=exitcode=66 UBSAN_OPTIONS=exitcode=66:print_stacktrace=1
run_tests "$folder" --label-exclude package "${@:2}"
