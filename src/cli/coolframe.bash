# Bash completion for coolframe. Commands, options, methods, objectives and formats are taken from
# the program's own help, so they cannot fall behind it.

# The first word of each line under a heading of the help.
_coolframe_listed() {
    local heading=$1
    shift
    "$@" --help 2>/dev/null | sed -n "/^$heading/,/^\$/s/^  \([a-z0-9][a-z0-9-]*\) .*/\1/p"
}

_coolframe() {
    local program=$1 current=$2 previous=$3 command='' words=''
    local commands
    commands=$(_coolframe_listed Commands "$program")
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        command=${COMP_WORDS[1]}
    fi
    case $previous in
    --method) words=$(_coolframe_listed Methods "$program" solve) ;;
    --objective) words=$(_coolframe_listed Objectives "$program" solve) ;;
    --to) words=$(_coolframe_listed Formats "$program" export) ;;
    --platform) words='imx8-mek imx8-ixora tx2' ;;
    --theme) words='dark light colour-blind monochrome' ;;
    --workload) words='mixed cpu' ;;
    --level) words='1 2 3' ;;
    learn) words=$(_coolframe_listed LESSON "$program" learn) ;;
    *) ((COMP_CWORD > 1)) || words=$commands ;;
    esac
    if [[ $current == -* ]]; then
        words=$("$program" ${command:+"$command"} --help 2>/dev/null | grep -oE -- '--[a-z-]+')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# With no match, bash completes the names of files.
complete -o default -F _coolframe coolframe
