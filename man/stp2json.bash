# shellcheck shell=bash
# Completion for stp2json(1).

_stp2json() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local options='--bodies --bom --compact --csv --density --diff --encoding --entities --follow --geometry --help
        --html --jobs --lines --notes --output --parts --pmi --quiet --recursive --set-density --strict --tree
        --version'
    if [[ $previous == -e || $previous == --encoding ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$(iconv -l | tr -d /)" -- "${word^^}")
    elif [[ $previous == -o || $previous == --output ]]; then
        mapfile -t COMPREPLY < <(compgen -f -- "$word")
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
    else
        mapfile -t COMPREPLY < <(compgen -d -- "$word"
            compgen -f -- "$word" | grep -iE '\.(stp|step|p21|stpz|stpnc|spf|ifc|ifczip|gz|zip)$')
    fi
}

complete -o filenames -F _stp2json stp2json
