#include "cli/command.h"

#include "base/text.h"

#include <string.h>

int32_t command_flag_count(const Command *command)
{
    int32_t count = 0;
    while (count < FLAG_LIMIT && command->flags[count].name)
        count++;
    return count;
}

int32_t command_find_flag(const Command *command, const char *name)
{
    for (int32_t i = 0; i < command_flag_count(command); i++)
        if (strcmp(command->flags[i].name, name) == 0)
            return i;
    return NONE;
}

void command_print_help(const Command *command)
{
    printf("usage: coolframe %s%s[OPTION...] %s\n", command->name, command->name[0] ? " " : "",
           command->operands);
    if (!command->name[0])
        printf("       coolframe COMMAND [OPTION...] [ARGUMENT...]\n");
    printf("\n%s.\n\nOptions:\n", command->summary);
    for (int32_t i = 0; i < command_flag_count(command); i++) {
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
