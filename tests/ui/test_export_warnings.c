#include "base/memory.h"
#include "support/driver.h"
#include "ui/views/views.h"

#define PAGE_DOWN "\033[6~"
#define EXPORT_TO_AIR "O" RIGHT RIGHT ENTER

TEST(an_export_without_warnings_asks_for_no_key)
{
    start_open(&drive_start()->context);
    drive_keys("6");
    drive_keys(EXPORT_TO_AIR);
    assert_shows("Exported four-cores.xml.");
    assert_hides("warning");
}

TEST(every_warning_can_be_read_at_the_smallest_size)
{
    Document document = fixture_sample("flight-control");
    Design design = design_copy(&document.design);
    document_free(&document);
    Problem *problem = design_own_problem(&design);
    int32_t count = problem->task_count;
    for (int32_t task = 0; task < count; task++)
        memory_set_string(&problem->tasks[task].name, phrase("pump %d", task).text);
    drive_design(design);
    drive_keys("O" RIGHT RIGHT TAB CLEAR "air.xml" ENTER);
    assert_shows("Exported with 15 warnings: air.xml");
    assert_shows("The file asks for 6 cores");
    char *written = fixture_read("air.xml");
    assert_contains(written, "PartitionName=\"pump 13\"");
    free(written);

    Buffer seen = {0};
    for (int32_t page = 0; page < count && strstr(drive_screen(), " more "); page++) {
        buffer_add(&seen, drive_screen());
        drive_keys(PAGE_DOWN);
    }
    assert_hides("The file asks");
    buffer_add(&seen, drive_screen());
    for (int32_t task = 0; task < count; task++)
        assert_contains(seen.text, phrase("! Task pump %d has a name that AIR", task).text);
    buffer_free(&seen);
    assert_contains(strstr(drive_screen(), "Task pump 13"), "hyphens");
    drive_keys(HOME);
    assert_shows("The file asks");
    drive_keys(ENTER);
    assert_hides("The file asks");
}

TEST(a_frame_off_the_tick_is_among_the_checks_and_the_warnings)
{
    drive_sample("three-clusters");
    drive_keys("E" CLEAR "662" ENTER "c");
    assert_shows("The 662 ms frame is not a whole number of 5 ms ticks");
    drive_keys(ESC);
    assert_hides("R repair");
    drive_keys("R");
    assert_shows("There is no padding");
    drive_keys("O" ENTER);
    assert_shows("Exported with 1 warning:");
    assert_shows("ends 2 ms past a tick");
}

RUN_TESTS(CASE(an_export_without_warnings_asks_for_no_key),
          CASE(every_warning_can_be_read_at_the_smallest_size),
          CASE(a_frame_off_the_tick_is_among_the_checks_and_the_warnings))
