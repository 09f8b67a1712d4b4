# SMTInterpol. Untried: this follows its documentation. It is a Java archive, so put a script of this
# name on PATH that runs: java -jar smtinterpol.jar "$@"
version = 1
program = smtinterpol
rank = 70
file-arguments = -q -no-success {{file}}
incremental-arguments = -q -no-success
seed-arguments = -r {{seed}}
version-arguments = -version
