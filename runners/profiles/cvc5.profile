# cvc5, from the Debian package cvc5.
version = 1
program = cvc5
rank = 30
file-arguments = --lang=smt2 --decision=internal {{file}}
incremental-arguments = --lang=smt2 --decision=internal --incremental
# The queries are nearly all clauses, for which the SAT solver's own decisions do best.
tuned-arguments = --decision=internal
seed-arguments = --seed={{seed}} --sat-random-seed={{seed}}
version-arguments = --version
