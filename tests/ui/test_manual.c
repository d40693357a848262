/* The manual's keys, rules and examples are the program's. */
#include "base/resource.h"
#include "formats/lesson_file.h"
#include "formats/platform_file.h"
#include "support/fixtures.h"
#include "ui/actions.h"

static char *page(int32_t section)
{
    return fixture_read(fixture_source_path(phrase("man/coolframe.%d", section).text).text);
}

TEST(the_list_of_keys_is_the_table_of_actions)
{
    char *text = page(1);
    const char *at = text;
    for (int32_t i = 0; i < action_count(); i++) {
        const Action *action = action_at(i);
        Phrase line = phrase(".It Li \"\\&%s\\&\" Ta \"%s\" Ta \"%s\"\n",
                             help_keys(&action->info).text, action->info.name, action->info.help);
        at = strstr(at, ".It Li \"");
        require(at && strncmp(at, line.text, strlen(line.text)) == 0,
                "man/coolframe.1 lacks, in this place:\n%s", line.text);
        at++;
    }
    assert_lacks(at, ".It Li \"");
    free(text);
}

TEST(every_rule_is_explained)
{
    char *text = page(7);
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        assert_contains(text, phrase(".It Li %s\n", rule_code(rule)).text);
    free(text);
}

static void write_example(const char *text, const char *section)
{
    const char *start = strstr(text, section);
    require(start && strchr(start, '{') && strstr(start, ".Ed"), "no example in %s", section);
    Buffer example = {0};
    buffer_add_bytes(&example, strchr(start, '{'),
                     (size_t)(strstr(start, ".Ed") - strchr(start, '{')));
    fixture_write("example.json", example.text);
    buffer_free(&example);
}

TEST(the_examples_of_the_formats_load)
{
    char *text = page(5);
    Platform platform;
    Theme theme;
    Lesson lesson;
    Error error;
    write_example(text, ".Sh PLATFORM");
    require(platform_load("example.json", &platform, &error), "%s", error.message);
    write_example(text, ".Sh THEME");
    require(theme_load("example.json", &theme, &error), "%s", error.message);
    write_example(text, ".Sh LESSON");
    fixture_write("system.json", resource_find("samples", "flight-control")->text);
    require(lesson_load("example.json", &lesson, &error), "%s", error.message);
    lesson_free(&lesson);
    platform_free(&platform);
    free(text);
}

RUN_TESTS(CASE(the_list_of_keys_is_the_table_of_actions), CASE(every_rule_is_explained),
          CASE(the_examples_of_the_formats_load))
