# OpenSMT 2. Untried: this follows its documentation.
version = 1
program = opensmt
rank = 50
file-arguments = {{file}}
incremental-arguments = --pipe
version-arguments = --version
seed-for-zero = 1000000
