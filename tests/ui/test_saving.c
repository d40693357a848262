/* No work is lost, and the screen stays sound: saving, recovery, themes and odd text. */
#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "formats/preferences.h"
#include "support/driver.h"
#include "ui/views/open.h"

#include <locale.h>
#include <unistd.h>

TEST(unsaved_work_is_not_dropped_unasked)
{
    App *app = drive_file("flight-control", "plan.json");
    drive_keys("pq");
    assert_shows("plan.json has changes that are not saved");
    drive_keys(ESC ":start" ENTER "2" ESC ESC "\016" ESC);
    assert_true(app->request == REQUEST_NONE && history_modified(&app->work.copy.history));
    drive_keys("qs");
    assert_int_equal(app->request, REQUEST_QUIT);
    char *saved = fixture_read("plan.json");
    assert_contains(saved, "\"pins\"");
    free(saved);
}

TEST(a_file_changed_on_disk_is_not_overwritten_unasked)
{
    App *app = drive_file("flight-control", "plan.json");
    fixture_write("plan.json", "theirs");
    drive_keys("pqs");
    assert_shows("has changed on disk");
    assert_int_equal(app->request, REQUEST_NONE);
    drive_keys("aother.json" ENTER "\027plan.json" ENTER);
    assert_shows("plan.json exists already");
    char *text = fixture_read("plan.json");
    assert_string_equal(text, "theirs");
    free(text);
    drive_keys("op" SAVE);
    assert_shows("Saved plan.json");
}

/* As a kill would: the recovery file stays, and its lock is freed. */
static void die(App *app)
{
    while (app->work.autosave.due)
        drive_settle();
    drive_settle();
    recovery_release(&app->work.autosave.file, false);
}

TEST(work_that_was_left_behind_is_offered_and_recovered)
{
    sandbox_clear();
    App *app = drive_file("flight-control", "plan.json");
    drive_keys("Nfirst try" ENTER " ljjj ");
    die(app);
    drive_file("tx2-vision", "other.json");
    assert_shows("Unsaved work on another file was kept");
    open_file(&drive_start()->context, "plan.json");
    assert_shows("Recover unsaved work?");
    drive_keys("r");
    assert_seat("NAVIG", 1, 0, 3);
    assert_shows("plan.json*");
    drive_keys(SAVE "A");
    assert_shows("first try");
    open_file(&drive_start()->context, "plan.json");
    assert_hides("Recover");
    assert_seat("NAVIG", 1, 0, 3);
}

TEST(recovered_work_still_notices_a_changed_file)
{
    sandbox_clear();
    App *app = drive_file("flight-control", "plan.json");
    drive_keys("p");
    die(app);
    drive_file("tx2-vision", "plan.json");
    drive_keys("r" SAVE);
    assert_shows("has changed on disk");
}

TEST(undoing_everything_removes_the_recovery_file)
{
    App *app = drive_sample("flight-control");
    drive_keys("p");
    autosave_flush(&app->work.autosave, work_unsaved(&app->work));
    Phrase path = phrase("%s", app->work.autosave.file.path);
    assert_int_equal(access(path.text, F_OK), 0);
    drive_keys("u");
    assert_int_not_equal(access(path.text, F_OK), 0);
}

TEST(themes_switch_live_and_the_users_own_can_be_the_default)
{
    Error error;
    assert_true(file_make_folders(".config/coolframe/themes", &error));
    fixture_write(".config/coolframe/themes/mine.json",
                  "{\"base\": \"light\", \"roles\": {\"good\": [\"bold 40 on 17\", "
                  "\"bright-green\", \"green\"]}}");
    App *app = drive_sample("flight-control");
    drive_keys("T" DOWN DOWN);
    assert_string_equal(app->theme.name, "monochrome");
    assert_shows("NAVIG 173─────────│FLAPS 116───······│");
    assert_shows("RADIO 163■■■■");
    drive_keys(ESC);
    assert_string_equal(app->theme.name, "dark");
    drive_keys("T" END "d");
    Phrase preferred = {""};
    assert_true(preferences_theme(&preferred, &error));
    assert_string_equal(preferred.text, "mine");
    static const int32_t colours[][2] = {{256, 40}, {16, 10}, {8, 2}, {0, NONE}};
    for (int32_t i = 0; i < COUNT_OF(colours); i++)
        assert_int_equal(theme_style(&app->theme, ROLE_GOOD, colours[i][0]).foreground,
                         colours[i][1]);
    assert_int_equal(theme_style(&app->theme, ROLE_BAR_COOL, 256).background, 153);
}

TEST(a_faulty_theme_is_named)
{
    static const char *const cases[][2] = {
        {"{'roles': {'god': 'red'}}", "roles.god: unknown key"},
        {"{'roles': {'good': 'gren'}}", "roles.good: cannot use 'gren'"},
        {"{'roles': {'good': ['red on']}}", "roles.good[0]: expected a colour after 'on'"},
        {"{'description': 'T\xFCrkis', 'roles': {}}", "not UTF-8"},
        {"{'base': 'pink', 'roles': {}}", "base: unknown theme 'pink'"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        char *json = fixture_json(cases[i][0]);
        Theme theme;
        Error error;
        assert_false(theme_parse(json, strlen(json), &theme, &error));
        assert_contains(error.message, cases[i][1]);
        free(json);
    }
}

TEST(every_built_in_theme_shows_the_selection_on_every_terminal)
{
    for (int32_t i = 0; resource_at("themes", i); i++) {
        Theme theme;
        Error error;
        require(theme_load(resource_at("themes", i)->name, &theme, &error), "%s", error.message);
        for (int32_t colours = 0; colours <= 256; colours += 8) {
            Style selected = theme_style(&theme, ROLE_SELECTED, colours);
            assert_true((selected.flags & STYLE_REVERSE) ||
                        selected.background !=
                            theme_style(&theme, ROLE_BAR_COOL, colours).background);
        }
    }
}

static void assert_rows_fit(int32_t width)
{
    for (const char *row = drive_screen(); *row; row += strcspn(row, "\n") + 1) {
        int32_t cells = 0;
        for (const char *at = row; *at != '\n';) {
            uint32_t character = text_next(&at);
            assert_int_equal(text_printable(character), character);
            cells += text_character_width(character);
        }
        assert_true(cells <= width);
    }
}

TEST(odd_names_stay_text_at_every_width)
{
    static const char *const names[] = {"航法装置航法装置航法装置", "e\xCC\x81\xCC\x81\xCC\x81tude",
                                        "\033[2J\a\n%s%n", "\xE2\x80\xAEradar\xE2\x80\xAC"};
    Design design = fixture_packed(8, 1);
    for (int32_t task = 0; task < COUNT_OF(names); task++)
        memory_set_string(&design.problem->tasks[task].name, names[task]);
    memory_set_string(&design.problem->clusters[0].name, "小核\t");
    drive_design(design);
    assert_shows("航法");
    assert_shows("�[2J��%s%n");
    drive_keys("w ");
    for (int32_t width = 0; width <= 100; width++) {
        drive_resize(width, width % 30);
        assert_rows_fit(width);
    }
}

TEST(without_utf8_the_screen_is_ascii)
{
    setlocale(LC_CTYPE, "C");
    drive_sample("flight-control");
    drive_keys("pw jjjj");
    drive_expect_screen("ascii");
    setlocale(LC_CTYPE, "C.UTF-8");
}

RUN_TESTS(CASE(unsaved_work_is_not_dropped_unasked),
          CASE(a_file_changed_on_disk_is_not_overwritten_unasked),
          CASE(work_that_was_left_behind_is_offered_and_recovered),
          CASE(recovered_work_still_notices_a_changed_file),
          CASE(undoing_everything_removes_the_recovery_file),
          CASE(themes_switch_live_and_the_users_own_can_be_the_default),
          CASE(a_faulty_theme_is_named),
          CASE(every_built_in_theme_shows_the_selection_on_every_terminal),
          CASE(odd_names_stay_text_at_every_width), CASE(without_utf8_the_screen_is_ascii))
