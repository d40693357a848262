# Bash completion for coolframe. Commands, options, methods, objectives and formats are read from
# the program's own help, so they always agree with it.

# Prints the first word of each line under a heading of a command's output.
_coolframe_rows() {
    local heading=$1
    shift
    "$@" 2>/dev/null | sed -n "/^$heading/,/^\$/s/^  \([[:alnum:]][[:alnum:]_.-]*\) .*/\1/p"
}

_coolframe_listed() {
    _coolframe_rows "$@" --help
}

_coolframe() {
    local program=$1 current=$2 previous=$3 command='' words='' has_operand='' commands word i
    local platform=imx8-mek
    commands=$(_coolframe_listed Commands "$program")
    # Options may stand before the command. Any other word that follows one may be its value.
    for ((i = 1; i < COMP_CWORD; i++)); do
        word=${COMP_WORDS[i],,}
        if [[ ${COMP_WORDS[i - 1]} == --platform && $word != = ]]; then
            platform=${COMP_WORDS[i]}
        elif [[ $word == --platform && ${COMP_WORDS[i + 1]} == = ]]; then
            platform=${COMP_WORDS[i + 2]}
        fi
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
    --platform) words=$(_coolframe_rows Platforms "$program" platforms) ;;
    --kernel) words=$(_coolframe_rows Kernels "$program" platforms "$platform") ;;
    --theme) words='dark light colour-blind monochrome' ;;
    --workload) words='mixed cpu' ;;
    --level) words='1 2 3' ;;
    -o | --output) ;;
    *)
        case $has_operand$command in
        '' | help) words=$commands ;;
        platforms) words=$(_coolframe_rows Platforms "$program" platforms) ;;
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
