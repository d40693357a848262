/* The review page of random schedules, which are often infeasible or incomplete. */
#include "base/memory.h"
#include "formats/page/page.h"
#include "support/fixtures.h"

static void expect_every_run(const char *page, const Design *design)
{
    Timeline *timeline = design_timeline(design);
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        /* On a cluster that it cannot use, a task has no time to draw. */
        if (slot->time > 0)
            assert_contains(page,
                            phrase("<title>%s %s</title>", design->problem->tasks[slot->task].name,
                                   duration_number(slot->time).text)
                                .text);
    }
    timeline_release(timeline);
}

TEST(every_run_is_drawn_at_a_real_place)
{
    Random random = {1};
    for (int32_t round = 0; round < 60; round++) {
        Design first = (round % 2 ? fixture_random_periodic : fixture_random)(&random, 24);
        Design other = design_copy(&first);
        for (int32_t drop = 0; drop < round; drop++)
            fixture_random_drop(&random, &other);
        PageEntry entries[] = {{.design = &first}, {.design = &other}};
        Buffer page = {0};
        page_write(&(Page){entries, COUNT_OF(entries), NULL}, &page);
        expect_every_run(page.text, &other);
        assert_lacks(page.text, "nan");
        assert_lacks(page.text, "inf\"");
        buffer_free(&page);
        design_free(&other);
        design_free(&first);
    }
}

RUN_TESTS(CASE(every_run_is_drawn_at_a_real_place))
