# CVC4 1.8, from the Debian package cvc4.
version = 1
program = cvc4
rank = 40
file-arguments = --lang=smt2 {{file}}
incremental-arguments = --lang=smt2 --incremental
seed-arguments = --seed={{seed}} --random-seed={{seed}}
version-arguments = --version
