program = ./mock.sh
file-arguments = --fast {{file}}
tuned-arguments = --fast
