#include "cli/arguments.h"

#include "base/choice.h"

#include <assert.h>
#include <getopt.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Room for the distinct flags of all commands together. */
enum { OPTION_LIMIT = 64 };
/* What getopt_long returns for an operand, and for the first flag that has no letter. */
enum { CODE_OPERAND = 1, CODE_FIRST_LONG = 256 };

static const Flag help_flag = {.name = "help", .letter = 'h'};
static const Flag version_flag = {.name = "version"};

/* One pass over argv. getopt_long keeps its position in globals, so passes cannot overlap. */
typedef struct {
    int argc;
    char **argv;
    CommandList commands;
    int32_t count;
    const Flag *flags[OPTION_LIMIT];
    struct option options[OPTION_LIMIT + 1]; /* the same flags, in the form for getopt_long */
    char letters[2 * OPTION_LIMIT + 3];
} Scanner;

/* A flag with its value, or an operand (no flag), or the end of the flags (neither). */
typedef struct {
    const Flag *flag;
    char *text;
} Token;

static int32_t find_name(const Scanner *scanner, const char *name)
{
    for (int32_t i = 0; i < scanner->count; i++)
        if (strcmp(scanner->flags[i]->name, name) == 0)
            return i;
    return NONE;
}

static int32_t find_code(const Scanner *scanner, int code)
{
    for (int32_t i = 0; i < scanner->count; i++)
        if (scanner->options[i].val == code)
            return i;
    return NONE;
}

static void add_flag(Scanner *scanner, const Flag *flag)
{
    int32_t earlier = find_name(scanner, flag->name);
    assert(earlier == NONE || !scanner->flags[earlier]->value == !flag->value);
    if (earlier != NONE)
        return;
    assert(scanner->count < OPTION_LIMIT);
    int32_t index = scanner->count++;
    scanner->flags[index] = flag;
    scanner->options[index] =
        (struct option){flag->name, flag->value ? required_argument : no_argument, NULL,
                        flag->letter ? flag->letter : CODE_FIRST_LONG + index};
    size_t used = strlen(scanner->letters);
    if (flag->letter)
        text_format(scanner->letters + used, sizeof scanner->letters - used, "%c%s", flag->letter,
                    flag->value ? ":" : "");
}

/* The scanner takes the flags of the `accepted` commands. */
static void start_scanner(Scanner *scanner, CommandList accepted, CommandList commands, int argc,
                          char **argv)
{
    /* With "-", getopt_long returns operands in their place, whatever the environment says. With
     * ":", it prints nothing and tells a missing value from an unknown flag. */
    *scanner = (Scanner){.argc = argc, .argv = argv, .commands = commands, .letters = "-:"};
    for (int32_t c = 0; c < accepted.count; c++)
        for (int32_t i = 0; i < command_flag_count(accepted.items[c]); i++)
            add_flag(scanner, &accepted.items[c]->flags[i]);
    add_flag(scanner, &help_flag);
    add_flag(scanner, &version_flag);
    /* Zero, unlike one, also makes getopt_long forget the previous pass. */
    optind = 0;
}

static Phrase flag_name_in(const char *word)
{
    const char *name = word + (word[1] == '-' ? 2 : 1);
    return phrase("%.*s", (int)strcspn(name, "="), name);
}

/* The commands that have a flag of this name, or of this single letter. */
static Phrase commands_with_flag(CommandList commands, const char *name)
{
    Phrase owners = {""};
    for (int32_t c = 0; c < commands.count; c++) {
        const Command *command = commands.items[c];
        for (int32_t i = 0; i < command_flag_count(command); i++)
            if (strcmp(command->flags[i].name, name) == 0 ||
                (strlen(name) == 1 && command->flags[i].letter == name[0]))
                phrase_add_item(&owners, command->name[0] ? command->name : "the designer");
    }
    return owners;
}

static void explain_unknown(const Scanner *scanner, const char *word, Error *error)
{
    Phrase name = flag_name_in(word);
    const char *names[OPTION_LIMIT];
    for (int32_t i = 0; i < scanner->count; i++)
        names[i] = scanner->flags[i]->name;
    int32_t nearest = name.text[1] ? choice_nearest(name.text, names, scanner->count)
                                   : find_code(scanner, name.text[0]);
    Phrase owners = commands_with_flag(scanner->commands, name.text);
    bool is_ours = nearest != NONE && (!name.text[1] || strcmp(name.text, names[nearest]) == 0);
    Phrase hint = {""};
    if (owners.text[0] && !is_ours)
        hint = phrase("; it is an option of %s", owners.text);
    else if (nearest != NONE)
        hint = phrase("; did you mean '--%s'?", names[nearest]);
    error_format(error, "unknown option '%s'%s", text_abridged(word).text, hint.text);
}

static bool next_token(const Scanner *scanner, Token *token, Error *error)
{
    int position = MAX(optind, 1);
    int code = getopt_long(scanner->argc, scanner->argv, scanner->letters, scanner->options, NULL);
    *token = (Token){.text = code == -1 ? NULL : optarg};
    if (code == -1 || code == CODE_OPERAND)
        return true;
    /* A long flag is looked up as it was typed, which is what rules out abbreviations. */
    const char *word = scanner->argv[position];
    int32_t index = word[1] == '-' ? find_name(scanner, flag_name_in(word).text)
                                   : find_code(scanner, code == ':' ? optopt : code);
    if (index == NONE) {
        explain_unknown(scanner, word, error);
        return false;
    }
    token->flag = scanner->flags[index];
    if (code == ':')
        return FAIL(error, "--%s needs a value: %s", token->flag->name, token->flag->value);
    return code != '?' || FAIL(error, "--%s takes no value", token->flag->name);
}

bool arguments_first_word(CommandList commands, int argc, char **argv, const char **word,
                          Error *error)
{
    Scanner scanner;
    Token token;
    start_scanner(&scanner, commands, commands, argc, argv);
    do {
        if (!next_token(&scanner, &token, error))
            return false;
    } while (token.flag);
    *word = token.text;
    return true;
}

static void record(Arguments *arguments, Token token)
{
    if (!token.flag)
        arguments->operands[arguments->operand_count++] = token.text;
    else if (token.flag == &help_flag)
        arguments->wants_help = true;
    else if (token.flag == &version_flag)
        arguments->wants_version = true;
    else
        arguments->values[token.flag - arguments->command->flags] =
            token.flag->value ? token.text : "";
}

bool arguments_parse(const Command *command, CommandList commands, int argc, char **argv,
                     Arguments *arguments, Error *error)
{
    Scanner scanner;
    start_scanner(&scanner, (CommandList){&command, 1}, commands, argc, argv);
    /* An operand only ever overwrites a word that getopt_long has already passed. */
    *arguments = (Arguments){.command = command, .operands = argv + 1};
    for (;;) {
        Token token;
        if (!next_token(&scanner, &token, error))
            return false;
        if (!token.flag && !token.text)
            break;
        record(arguments, token);
    }
    for (int after_dashes = optind; after_dashes < argc; after_dashes++)
        record(arguments, (Token){.text = argv[after_dashes]});
    if (command->name[0]) {
        assert(arguments->operand_count > 0);
        arguments->operands++;
        arguments->operand_count--;
    }
    if (arguments->wants_help || arguments->wants_version)
        return true;
    if (arguments->operand_count < command->min_operands)
        return FAIL(error, "%s needs %s", command->name, command->operands);
    return arguments->operand_count <= command->max_operands ||
           FAIL(error, "unexpected argument '%s'", arguments->operands[command->max_operands]);
}

const char *arguments_text(const Arguments *arguments, const char *flag)
{
    int32_t index = command_find_flag(arguments->command, flag);
    return index == NONE ? NULL : arguments->values[index];
}

bool arguments_require(const Arguments *arguments, const char *flag, Error *error)
{
    const char *command = arguments->command->name;
    return arguments_text(arguments, flag) ||
           FAIL(error, "%s needs --%s; see 'coolframe %s --help'", command, flag, command);
}

bool arguments_integer(const Arguments *arguments, const char *flag, int64_t low, int64_t high,
                       int64_t *out, Error *error)
{
    const char *text = arguments_text(arguments, flag);
    return !text || (text_to_integer(text, out) && *out >= low && *out <= high) ||
           FAIL(error, "--%s: expected a whole number from %" PRId64 " to %" PRId64 ", found '%s'",
                flag, low, high, text);
}

bool arguments_real(const Arguments *arguments, const char *flag, double low, double high,
                    double *out, Error *error)
{
    const char *text = arguments_text(arguments, flag);
    return !text || (text_to_real(text, out) && *out >= low && *out <= high) ||
           FAIL(error, "--%s: expected a number from %.10g to %.10g, found '%s'", flag, low, high,
                text);
}

bool arguments_duration(const Arguments *arguments, const char *flag, Duration *out, Error *error)
{
    const char *text = arguments_text(arguments, flag);
    return !text || duration_parse(text, MILLISECOND, 1, out, NULL, error) ||
           FAIL_IN(error, "--%s", flag);
}

bool arguments_wall_time(const Arguments *arguments, const char *flag, Millis *out, Error *error)
{
    const char *text = arguments_text(arguments, flag);
    Duration time;
    bool rounded;
    Error cause;
    if (!text)
        return true;
    if (!duration_parse(text, SECOND, MILLISECOND, &time, &rounded, &cause))
        return FAIL(error, "--%s: %s (a number without a unit is in seconds)", flag, cause.message);
    *out = (Millis)ceil(duration_ms(time));
    return true;
}

bool arguments_choice(const Arguments *arguments, const char *flag, const char *const *names,
                      int32_t count, int32_t *out, Error *error)
{
    const char *text = arguments_text(arguments, flag);
    if (text)
        *out = choice_find(flag, text, names, count, error);
    return !text || *out != NONE;
}
