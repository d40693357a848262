/* The palette's w, q, wq, x and e. */
#include "support/driver.h"

#include <unistd.h>

static bool has_pin(const char *path)
{
    char *text = fixture_read(path);
    bool found = strstr(text, "\"pins\"") != NULL;
    free(text);
    return found;
}

static App *edited_plan(void)
{
    sandbox_clear();
    App *app = drive_file("flight-control", "plan.json");
    drive_keys("p");
    return app;
}

TEST(the_palette_says_what_enter_will_do)
{
    static const char *const cases[][2] = {
        {"w", "w              save plan.json "},
        {"W ", "w              save plan.json "},
        {"w b.json", "w              save a copy as b.json "},
        {"w! b.json", "w!             save a copy over b.json "},
        {"wq", "wq             save plan.json, then quit "},
        {"x", "x              save plan.json, then quit "},
        {"q", "q              quit, after asking about the unsaved work "},
        {"q!", "q!             quit, and drop the unsaved work "},
        {"e b.json", "e              open b.json, after asking about the unsaved work "},
        {"e!", "e!             open plan.json again, and drop the unsaved work "},
        {"wh", "why "},
        {"w !sh", "Nothing matches."},
        {"w >> log", "Nothing matches."},
    };
    edited_plan();
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        drive_keys(phrase(ESC ":%s", cases[i][0]).text);
        const char *first = strchr(strstr(drive_screen(), "\n > ") + 1, '\n') + 2;
        Phrase line = phrase("%.*s ", (int)strcspn(first, "\n"), first);
        require(strstr(line.text, cases[i][1]) == line.text, ":%s shows %s", cases[i][0],
                line.text);
    }
}

TEST(w_saves_and_with_a_name_saves_a_copy)
{
    App *app = edited_plan();
    drive_keys(":w my copy.json " ENTER);
    assert_true(has_pin("my copy.json") && !has_pin("plan.json"));
    assert_shows("plan.json*");
    drive_keys(":w" ENTER);
    assert_true(has_pin("plan.json") && !history_modified(&app->work.copy.history));
    assert_true(app->work.copy.history.present == 1 && app->request == REQUEST_NONE);
    app = drive_sample("flight-control");
    drive_keys(":w first.json" ENTER);
    assert_string_equal(app->work.copy.path, "first.json");
}

TEST(only_an_exclamation_mark_overwrites_unasked)
{
    edited_plan();
    static const char *const paths[] = {"other.json", "plan.json"};
    for (int32_t i = 0; i < COUNT_OF(paths); i++) {
        fixture_write(paths[i], "theirs");
        drive_keys(phrase(":w %s" ENTER, paths[i]).text);
        assert_shows("Overwrite?");
        assert_false(has_pin(paths[i]));
        drive_keys(phrase(ESC ":w! %s" ENTER, paths[i]).text);
        assert_true(has_pin(paths[i]));
    }
}

TEST(each_way_to_quit_saves_what_vi_would)
{
    static const struct {
        const char *keys;
        bool quits, saves;
    } cases[] = {
        {":q" ENTER, false, false},
        {":q!" ENTER, true, false},
        {":wq" ENTER, true, true},
        {":x" ENTER, true, true},
        {":wq b.json" ENTER, true, false},
        {":wq no/folder.json" ENTER, false, false},
        {"Nkept" ENTER ":wq" ENTER, false, true},
        {"Nkept" ENTER ":wq!" ENTER, true, true},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        const App *app = edited_plan();
        drive_keys(cases[i].keys);
        require((app->request == REQUEST_QUIT) == cases[i].quits &&
                    has_pin("plan.json") == cases[i].saves,
                "after %s:\n%s", cases[i].keys, drive_screen());
    }
    const App *app = drive_file("flight-control", "plan.json");
    unlink("plan.json");
    drive_keys(":x" ENTER);
    assert_true(app->request == REQUEST_QUIT && access("plan.json", F_OK) != 0);
}

TEST(wq_goes_on_after_a_question_unless_that_is_cancelled)
{
    sandbox_clear();
    const App *app = drive_sample("flight-control");
    drive_keys("p:wq" ENTER "named.json" ENTER);
    assert_true(app->request == REQUEST_QUIT && has_pin("named.json"));
    app = drive_sample("flight-control");
    drive_keys("p:wq" ENTER ESC SAVE "later.json" ENTER);
    assert_true(app->request == REQUEST_NONE && has_pin("later.json"));
}

TEST(e_opens_a_file_and_loses_nothing_unasked)
{
    drive_file("tx2-vision", "other.json");
    const App *app = drive_file("flight-control", "plan.json");
    drive_keys("p:e other.json" ENTER);
    assert_shows("plan.json has changes that are not saved");
    drive_keys(ESC ":e! missing.json" ENTER);
    assert_shows("Cannot open");
    assert_true(history_modified(&app->work.copy.history));
    drive_keys(ESC ":e!" ENTER);
    assert_false(history_modified(&app->work.copy.history));
    assert_string_equal(app->work.copy.path, "plan.json");
    drive_keys(":e other.json" ENTER);
    assert_string_equal(app->work.copy.path, "other.json");
}

RUN_TESTS(CASE(the_palette_says_what_enter_will_do), CASE(w_saves_and_with_a_name_saves_a_copy),
          CASE(only_an_exclamation_mark_overwrites_unasked),
          CASE(each_way_to_quit_saves_what_vi_would),
          CASE(wq_goes_on_after_a_question_unless_that_is_cancelled),
          CASE(e_opens_a_file_and_loses_nothing_unasked))
