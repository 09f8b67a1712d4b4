# Z3, from the PyPI package z3-solver or the Debian package z3.
version = 1
program = z3
rank = 20
file-arguments = -smt2 {{file}}
incremental-arguments = -in
seed-arguments = smt.random_seed={{seed}} sat.random_seed={{seed}}
version-arguments = --version
