# Bash completion for samsp. Where it offers nothing, the shell offers file names.
_samsp() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} options='' choices=''
  case ${COMP_WORDS[1]} in
{{options}}
  esac
  if ((COMP_CWORD == 1)); then
    choices='{{commands}} --help --version'
  elif [[ $previous == --solver ]]; then
    choices='yices z3 cvc5'
  elif [[ $word == -* ]]; then
    choices=$options
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -o bashdefault -F _samsp samsp
