# Bash completion for coolframe. Commands, options, methods, objectives and formats are read from
# the program's own help, so they always agree with it.

# Prints the first word of each line under a heading of the help.
_coolframe_listed() {
    local heading=$1
    shift
    "$@" --help 2>/dev/null | sed -n "/^$heading/,/^\$/s/^  \([a-z0-9][a-z0-9-]*\) .*/\1/p"
}

_coolframe() {
    local program=$1 current=$2 previous=$3 command='' words='' has_operand='' commands word i
    commands=$(_coolframe_listed Commands "$program")
    # Options may stand before the command. Any other word that follows one may be its value.
    for ((i = 1; i < COMP_CWORD; i++)); do
        word=${COMP_WORDS[i],,}
        if [[ $word == -- ]]; then
            COMPREPLY=()
            return
        elif [[ ! $command$has_operand ]] && grep -qxF -- "$word" <<<"$commands"; then
            command=$word
        elif [[ $word != [-=]* && ${COMP_WORDS[i - 1]} != [-=]* ]]; then
            has_operand=yes
        fi
    done
    # Bash splits --option=value into three words.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    case $previous in
    --method) words=$(_coolframe_listed Methods "$program" solve) ;;
    --objective) words=$(_coolframe_listed Objectives "$program" solve) ;;
    --to) words=$(_coolframe_listed Formats "$program" export) ;;
    --platform) words='imx8-mek imx8-ixora tx2' ;;
    --theme) words='dark light colour-blind monochrome' ;;
    --workload) words='mixed cpu' ;;
    --level) words='1 2 3' ;;
    -o | --output) ;;
    *)
        case $has_operand$command in
        '' | help) words=$commands ;;
        learn) words=$(_coolframe_listed LESSON "$program" learn) ;;
        esac
        ;;
    esac
    if [[ $current == -* ]]; then
        words=$("$program" ${command:+"$command"} --help 2>/dev/null |
            sed -n '/^Options/,/^$/s/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# When no word matches, bash completes the names of files.
complete -o default -F _coolframe coolframe
