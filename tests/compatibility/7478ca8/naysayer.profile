version = 1
program = /bin/sh
file-arguments = naysayer.sh {{file}}
