/* The review page from the designer, and exports during a preview. */
#include "base/memory.h"
#include "support/driver.h"
#include "ui/views/open.h"

#define PAGE "\020"
#define SWAP " " TAB ENTER

static App *open_plan(void)
{
    sandbox_clear();
    return drive_file("flight-control", "plan.json");
}

static Digest digest_of_file(const char *path)
{
    char *text = fixture_read(path);
    Digest digest = digest_of(path, text, strlen(text));
    free(text);
    return digest;
}

/* Presses the keys in the form, and returns the page. */
static char *write_page(const char *keys)
{
    remove("plan-review.html");
    drive_keys(PAGE);
    drive_keys(keys);
    drive_keys(ENTER);
    assert_shows("Wrote plan-review.html");
    return fixture_read("plan-review.html");
}

static void preview_the_optimum(void)
{
    drive_keys("s");
    drive_settle();
    drive_keys("v");
    assert_shows("Preview of");
}

TEST(an_unchanged_file_is_reviewed_alone)
{
    open_plan();
    char *page = write_page("");
    assert_contains(page, digest_of_file("plan.json").sha256);
    assert_lacks(page, "Ranking");
    free(page);
}

TEST(edits_are_set_against_the_opened_file_and_have_a_sum_once_saved)
{
    open_plan();
    Digest opened = digest_of_file("plan.json");
    drive_keys(SWAP);
    char *page = write_page("");
    assert_contains(page, "plan.json as edited against plan.json as opened");
    assert_contains(page, "2 tasks moved");
    assert_contains(page, "This work is not saved");
    assert_contains(page, opened.sha256);
    free(page);

    drive_keys(SAVE);
    Digest saved = digest_of_file("plan.json");
    assert_string_not_equal(saved.sha256, opened.sha256);
    page = write_page("");
    assert_contains(page, opened.sha256);
    assert_contains(page, saved.sha256);
    assert_lacks(page, "has no SHA-256");
    free(page);

    fixture_write("plan.json", "{}");
    page = write_page("");
    assert_contains(page, "No file holds this schedule as it was saved");
    assert_lacks(page, digest_of_file("plan.json").sha256);
    free(page);
}

TEST(another_file_or_nothing_can_be_the_baseline)
{
    App *app = open_plan();
    char *other = fixture_read(fixture_source_path("samples/infeasible.json").text);
    fixture_write("other.json", other);
    free(other);
    open_alternative(&app->context, "other.json");
    drive_keys(SWAP);
    char *page = write_page(TAB TAB "other");
    assert_contains(page, "plan.json as edited against other.json");
    assert_contains(page, digest_of_file("other.json").sha256);
    free(page);
    page = write_page(TAB TAB "all");
    assert_contains(page, "2 schedules against plan.json as opened");
    free(page);
    page = write_page(TAB TAB "nothing");
    assert_lacks(page, "as opened");
    free(page);
    work_preview_alternative(&app->work,
                             alternatives_find(&app->work.alternatives, ALTERNATIVE_FILE));
    page = write_page("");
    assert_contains(page, "preview of other against plan.json as opened");
    assert_contains(page, digest_of_file("other.json").sha256);
    free(page);
}

TEST(the_export_form_offers_the_page)
{
    open_plan();
    drive_keys("Oreview");
    assert_shows("plan-review.html");
    assert_shows("the file as it was opened");
    drive_keys(LEFT);
    assert_shows("plan.lp");
    assert_hides("Compare with");
}

TEST(a_preview_is_exported_as_it_is_shown)
{
    App *app = open_plan();
    preview_the_optimum();
    drive_keys("Osvg");
    assert_shows("Export from the preview of");
    drive_keys(ENTER);
    assert_shows("Exported plan.svg from the preview of");
    char *picture = fixture_read("plan.svg");
    assert_contains(picture, "SM 7.847 W");
    assert_contains(picture, "plan.json from the preview of");
    free(picture);

    char *page = write_page("");
    assert_contains(page, "SM power is 7.847 W");
    assert_contains(page, "This is a preview");
    free(page);
    assert_true(preview_is_comparison(&app->work.preview));
    assert_false(work_is_unsaved(&app->work));
}

TEST(a_held_task_is_put_back_before_an_export)
{
    open_plan();
    drive_keys(" " TAB "Osvg" ENTER);
    assert_shows("Exported plan.svg.");
    char *picture = fixture_read("plan.svg");
    assert_contains(picture, "SM 8.772 W");
    free(picture);
}

TEST(writing_a_preview_back_leaves_the_working_copy_unsaved)
{
    App *app = drive_start();
    sandbox_clear();
    char *module = fixture_read(fixture_source_path("samples/module.xml").text);
    fixture_write("module.xml", module);
    open_file(&app->context, "module.xml");
    while (view_stack_top(&app->views))
        drive_keys(ESC);
    preview_the_optimum();
    drive_keys("O" ENTER);
    char *written = fixture_read("module.xml");
    assert_string_not_equal(written, module);
    assert_true(work_is_unsaved(&app->work));
    assert_false(working_copy_source_changed(&app->work.copy));
    free(written);
    free(module);
}

RUN_TESTS(CASE(an_unchanged_file_is_reviewed_alone),
          CASE(edits_are_set_against_the_opened_file_and_have_a_sum_once_saved),
          CASE(another_file_or_nothing_can_be_the_baseline), CASE(the_export_form_offers_the_page),
          CASE(a_preview_is_exported_as_it_is_shown),
          CASE(a_held_task_is_put_back_before_an_export),
          CASE(writing_a_preview_back_leaves_the_working_copy_unsaved))
