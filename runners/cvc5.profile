# cvc5, from the Debian package cvc5.
version = 1
program = cvc5
rank = 30
file-arguments = --lang=smt2 {{file}}
incremental-arguments = --lang=smt2 --incremental
seed-arguments = --seed={{seed}} --sat-random-seed={{seed}}
version-arguments = --version
