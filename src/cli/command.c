#include "cli/command.h"

#include <inttypes.h>
#include <string.h>

static int32_t find_flag(const Command *command, const char *word, const char **attached)
{
    bool is_long = word[1] == '-';
    size_t length = strcspn(word + 2, "=");
    for (int32_t i = 0; i < FLAG_LIMIT && command->flags[i].name; i++) {
        const Flag *flag = &command->flags[i];
        if (is_long && strlen(flag->name) == length && strncmp(word + 2, flag->name, length) == 0) {
            *attached = word[2 + length] ? word + 3 + length : NULL;
            return i;
        }
        if (!is_long && word[1] == flag->letter) {
            *attached = word[2] ? word + 2 : NULL;
            return i;
        }
    }
    return NONE;
}

static bool parse_flag(Arguments *arguments, char **words, int32_t count, int32_t *at, Error *error)
{
    const char *word = words[*at];
    const char *value = NULL;
    int32_t index = find_flag(arguments->command, word, &value);
    if (index == NONE)
        return FAIL(error, "unknown option '%s'", word);
    const Flag *flag = &arguments->command->flags[index];
    if (!flag->value && value)
        return FAIL(error, "--%s takes no value", flag->name);
    if (flag->value && !value && *at + 1 == count)
        return FAIL(error, "--%s needs a value: %s", flag->name, flag->value);
    arguments->values[index] = !flag->value ? "" : value ? value : words[++*at];
    return true;
}

bool arguments_parse(const Command *command, char **words, int32_t count, Arguments *arguments,
                     Error *error)
{
    *arguments = (Arguments){.command = command, .operands = words};
    bool flags_ended = false;
    for (int32_t at = 0; at < count; at++) {
        const char *word = words[at];
        if (flags_ended || word[0] != '-' || word[1] == '\0')
            words[arguments->operand_count++] = words[at];
        else if (strcmp(word, "--") == 0)
            flags_ended = true;
        else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            arguments->wants_help = true;
        else if (strcmp(word, "--version") == 0)
            arguments->wants_version = true;
        else if (!parse_flag(arguments, words, count, &at, error))
            return false;
    }
    if (arguments->wants_help || arguments->wants_version)
        return true;
    if (arguments->operand_count < command->fewest)
        return FAIL(error, "%s needs %s", command->name, command->operands);
    return arguments->operand_count <= command->most ||
           FAIL(error, "unexpected argument '%s'", words[command->most]);
}

void command_print_help(const Command *command)
{
    printf("usage: coolframe %s%s[OPTION...] %s\n\n%s.\n\nOptions:\n", command->name,
           command->name[0] ? " " : "", command->operands, command->summary);
    for (int32_t i = 0; i < FLAG_LIMIT && command->flags[i].name; i++) {
        const Flag *flag = &command->flags[i];
        Phrase letter = flag->letter ? phrase("-%c, ", flag->letter) : phrase("%s", "");
        printf("  %-22s %s\n",
               phrase("%s--%s %s", letter.text, flag->name, flag->value ? flag->value : "").text,
               flag->help);
    }
    printf("  %-22s %s\n  %-22s %s\n", "-h, --help", "show this help", "--version",
           "show the version");
    if (command->more_help)
        command->more_help();
}

const char *arguments_text(const Arguments *arguments, const char *flag)
{
    for (int32_t i = 0; i < FLAG_LIMIT && arguments->command->flags[i].name; i++)
        if (strcmp(arguments->command->flags[i].name, flag) == 0)
            return arguments->values[i];
    return NULL;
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
