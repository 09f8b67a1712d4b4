# MathSAT 5. Untried: this follows its documentation.
version = 1
program = mathsat
rank = 60
file-arguments = -input=smt2 {{file}}
incremental-arguments = -input=smt2
seed-arguments = -random_seed={{seed}}
version-arguments = -version
