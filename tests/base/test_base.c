#include "base/assignment.h"
#include "base/encoding.h"
#include "base/file.h"
#include "base/fit.h"
#include "support/fixtures.h"

#include <sys/stat.h>
#include <unistd.h>

TEST(width_is_counted_in_cells)
{
    assert_int_equal(text_width("abc"), 3);
    assert_int_equal(text_width("航法"), 4);
    assert_int_equal(text_width("e\xCC\x81"), 1);
    assert_int_equal(text_printable(0x1B), TEXT_REPLACEMENT);
    assert_int_equal(text_printable(0x9B), TEXT_REPLACEMENT);
    assert_int_equal(text_printable(0x202E), TEXT_REPLACEMENT);
}

TEST(text_is_cut_between_characters)
{
    char cut[6];
    text_format(cut, sizeof cut, "%s", "航法");
    assert_string_equal(cut, "航");
}

TEST(numbers_read_back_exactly)
{
    assert_string_equal(text_number(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(text_number(5.49).text, "5.49");
    double value;
    assert_true(text_to_real(" 1e3 ", &value));
    assert_near(value, 1000, 0);
    static const char *const refused[] = {"", "nan", "inf", "0x10", "1e999", "1,5", "1 2"};
    for (int32_t i = 0; i < COUNT_OF(refused); i++)
        assert_false(text_to_real(refused[i], &value));
}

static void expect_decoded(const char *bytes, size_t size, bool is_guess)
{
    Buffer text;
    bool guessed;
    Error error;
    assert_true(encoding_decode(bytes, size, &text, &guessed, &error));
    assert_string_equal(text.text, "aé");
    assert_int_equal(guessed, is_guess);
    buffer_free(&text);
}

TEST(every_encoding_gives_the_same_text)
{
    expect_decoded("a\xC3\xA9", 3, false);
    expect_decoded("\xEF\xBB\xBF"
                   "a\xC3\xA9",
                   6, false);
    expect_decoded("\xFF\xFE"
                   "a\0\xE9\0",
                   6, false);
    expect_decoded("\xFE\xFF\0a\0\xE9", 6, false);
    expect_decoded("a\0\xE9\0", 4, false);
    expect_decoded("a\xE9", 2, true);

    Buffer text;
    bool guessed;
    Error error;
    assert_false(encoding_decode("\xC3\xA9\n\xE9", 4, &text, &guessed, &error));
    assert_contains(error.message, "line 2: UTF-8 is mixed");
}

enum { ITEMS = 6, BINS = 4 };

static int32_t table_edges(const void *context, int32_t item, Edge *edges)
{
    const double *costs = (const double *)context + item * BINS;
    int32_t count = 0;
    for (int32_t bin = 0; bin < BINS; bin++)
        if (isfinite(costs[bin]))
            edges[count++] = (Edge){bin, costs[bin]};
    return count;
}

static double cheapest(const double *costs, int32_t *room, int32_t item)
{
    double least = item == ITEMS ? 0 : INFINITY;
    for (int32_t bin = 0; bin < BINS && item < ITEMS; bin++) {
        if (room[bin]-- > 0)
            least = fmin(least, costs[item * BINS + bin] + cheapest(costs, room, item + 1));
        room[bin]++;
    }
    return least;
}

TEST(assignment_equals_brute_force)
{
    Random random = {1};
    for (int32_t round = 0; round < 500; round++) {
        double costs[ITEMS * BINS];
        int32_t capacities[BINS];
        int32_t bins[ITEMS];
        for (int32_t i = 0; i < ITEMS * BINS; i++)
            costs[i] =
                random_below(&random, 4) == 0 ? (double)INFINITY : random_between(&random, -9, 9);
        for (int32_t bin = 0; bin < BINS; bin++)
            capacities[bin] = random_between(&random, 1, 3);
        AssignmentOutcome outcome = assignment_solve(
            &(Assignment){ITEMS, BINS, capacities, table_edges, NULL, costs}, bins);
        double total = outcome == ASSIGNMENT_OPTIMAL ? 0 : INFINITY;
        for (int32_t item = 0; item < ITEMS && outcome == ASSIGNMENT_OPTIMAL; item++)
            total += costs[item * BINS + bins[item]];
        assert_true(total == cheapest(costs, capacities, 0));
        for (int32_t item = 0; item < ITEMS && outcome == ASSIGNMENT_OPTIMAL; item++)
            assert_true(capacities[bins[item]]-- > 0);
    }
}

TEST(weights_are_never_negative)
{
    WeightFit fit = {.terms = 2};
    weight_fit_add(&fit, (const double[]){1, 0}, 2);
    weight_fit_add(&fit, (const double[]){1, 1}, 1);
    double weights[2];
    assert_true(weight_fit_solve(&fit, weights));
    assert_near(weights[0], 1.5, 1e-9);
    assert_near(weights[1], 0, 0);

    WeightFit undetermined = {.terms = 2};
    weight_fit_add(&undetermined, (const double[]){1, 2}, 3);
    assert_false(weight_fit_solve(&undetermined, weights));
}

TEST(a_write_keeps_permissions_and_links)
{
    fixture_write("real", "old");
    assert_int_equal(chmod("real", 0640), 0);
    assert_int_equal(symlink("real", "link"), 0);
    fixture_write("link", "new");
    struct stat status;
    assert_int_equal(lstat("link", &status), 0);
    assert_true(S_ISLNK(status.st_mode));
    assert_int_equal(stat("real", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    char *content = fixture_read("real");
    assert_string_equal(content, "new");
    free(content);
}

RUN_TESTS(CASE(width_is_counted_in_cells), CASE(text_is_cut_between_characters),
          CASE(numbers_read_back_exactly), CASE(every_encoding_gives_the_same_text),
          CASE(assignment_equals_brute_force), CASE(weights_are_never_negative),
          CASE(a_write_keeps_permissions_and_links))
