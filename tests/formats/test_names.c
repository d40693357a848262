/* Export formats, platforms and themes are found by what the user types. */
#include "base/file.h"
#include "formats/export/export.h"
#include "formats/platform_file.h"
#include "formats/theme.h"
#include "support/fixtures.h"

static void write_json(const char *path, const char *text)
{
    char *json = fixture_json(text);
    fixture_write(path, json);
    free(json);
}

TEST(a_format_is_found_in_any_case_or_suggested)
{
    Error error;
    const ExportFormat *format = export_format_find("DEmOS", &error);
    require(format, "%s", error.message);
    assert_string_equal(format->name, "demos");
    assert_null(export_format_find("arinc", &error));
    assert_contains(error.message, "unknown format 'arinc'; did you mean 'arinc653'?");
}

static void expect_platform(const char *typed, const char *name)
{
    Platform platform;
    Error error;
    require(platform_load(typed, &platform, &error), "%s", error.message);
    assert_string_equal(platform.chip->platform, name);
    platform_free(&platform);
}

TEST(a_platform_is_found_in_any_case_unless_a_file_has_that_name)
{
    expect_platform("TX2", "tx2");
    write_json("TX2", "{'name': 'ours', 'clusters': [{'name': 'A', 'coreIds': [0]}]}");
    expect_platform("TX2", "ours");
    Platform platform;
    Error error;
    assert_false(platform_load("imx8mek", &platform, &error));
    assert_contains(error.message, "unknown platform 'imx8mek'; did you mean 'imx8-mek'?");
    assert_contains(error.message, "tx2, or give the path of a platform file");
}

static Theme load_theme(const char *typed)
{
    Theme theme;
    Error error;
    require(theme_load(typed, &theme, &error), "%s", error.message);
    return theme;
}

TEST(a_theme_is_found_in_any_case_or_suggested)
{
    Theme theme = load_theme("LIGHT");
    Error error;
    assert_string_equal(theme.name, "light");
    assert_true(file_make_folders(".config/coolframe/themes", &error));
    write_json(".config/coolframe/themes/Forest.json",
               "{'base': 'Light', 'roles': {'good': '40'}}");
    theme = load_theme("forest");
    assert_string_equal(theme.name, "Forest");
    assert_int_equal(theme_style(&theme, ROLE_GOOD, 256).foreground, 40);
    assert_false(theme_load("forrest", &theme, &error));
    assert_contains(error.message, "unknown theme 'forrest'; did you mean 'Forest'?");
}

RUN_TESTS(CASE(a_format_is_found_in_any_case_or_suggested),
          CASE(a_platform_is_found_in_any_case_unless_a_file_has_that_name),
          CASE(a_theme_is_found_in_any_case_or_suggested))
