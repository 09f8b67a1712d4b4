# Z3, from the PyPI package z3-solver or the Debian package z3.
version = 1
program = z3
rank = 20
file-arguments = -smt2 tactic.default_tactic=smt smt.auto_config=false smt.relevancy=0 {{file}}
incremental-arguments = -in tactic.default_tactic=smt smt.auto_config=false smt.relevancy=0
# The queries are nearly all clauses, on which the default tactic and relevancy filter only cost time.
tuned-arguments = tactic.default_tactic=smt smt.auto_config=false smt.relevancy=0
seed-arguments = smt.random_seed={{seed}} sat.random_seed={{seed}}
version-arguments = --version
