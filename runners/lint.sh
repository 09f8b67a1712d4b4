#!/bin/bash
# Usage: lint.sh [PATTERN]
# Runs every linter. clang-tidy, the slow one, reads only the top folders that match, as "solver".
# shellcheck source=runners/dev/setup.sh
source "$(dirname "$0")/dev/setup.sh"

install_for_building
install_packages doctest-dev clang-format clang-tidy git shellcheck
install_from_pypi lint

# Usage: on_files PATTERN COMMAND...
on_files() {
  note "$2 ${*:3}"
  git ls-files -z --cached --others --exclude-standard -- "$1" | xargs -0 -r "${@:2}"
}

status=0
on_files '*.[ch]pp' clang-format --dry-run -Werror --ferror-limit=1 || status=1
on_files '*.sh' shellcheck --external-sources .ci/run || status=1
on_files '*.py' .venv/bin/python -m ruff check --quiet || status=1
on_files '*.py' .venv/bin/python -m ruff format --check --quiet || status=1
.venv/bin/python -m mypy runners/bench src/python/samsp || status=1

# Each top folder is read as one file, so that the standard headers are parsed some twenty times and
# not some hundreds. Clang's own warnings count, so this also checks that Clang accepts the code.
note clang-tidy
configure build-lint -DSAMSP_TESTS=ON
# No build looks for new files here.
quietly cmake build-lint
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build-lint/compile_commands.json | grep "${1:-.}[^/]*$" |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p build-lint --quiet 2>&1 |
  sed '/ generated\.$/d' || status=1
exit $status
