#include "formats/platform_file.h"
#include "formats/table/import.h"
#include "model/compare.h"
#include "support/fixtures.h"

#define HEADER "task,cluster,wcet_ms,slope_w,intercept_w\n"
#define CLEAN HEADER "Türe,A53,120,0.25,1.375\nTüre,A72,70,1.5,-0.5\nLOGS,A53,1200,0.5,0.25\n"

static Buffer notes;

static Problem *import(const char *text, Error *error)
{
    Platform platform;
    assert_true(platform_load("imx8-mek", &platform, error));
    buffer_free(&notes);
    Problem *problem = import_parse(text, strlen(text), &platform,
                                    (ImportOptions){.frame = 500 * MILLISECOND}, &notes, error);
    platform_free(&platform);
    return problem;
}

static Problem *imported(const char *text)
{
    Error error;
    Problem *problem = import(text, &error);
    require(problem, "%s\n%s", error.message, text);
    return problem;
}

TEST(files_as_people_save_them_equal_the_clean_one)
{
    static const char *const variants[] = {
        "\xEF\xBB\xBF" CLEAN,
        "Flight tasks, rev. 3\n\n" CLEAN ",,,,\n\n",
        "task;cluster;wcet_ms;slope_w;intercept_w\r\nT\xFCre;A53;120;0,25;1,375\r\nT\xFCre;A72;70,"
        "0;1,5;-0,5\r\nLOGS;A53;1 200;0,5;0,25\r\n",
        "sep=;\nTask ; CLUSTER;WCET (ms);Slope [W];Intercept W\rTüre;a53;120 "
        "ms;.25;1.375\rTüre;A72;70;1.5;−0.5\rLOGS ;A53;1.2e3;0.5;0.25",
        "\towner\ttask\tcluster\twcet_ms\tslope_w\tintercept_w\n\t\tTüre\tA53\t120\t0.25\t1."
        "375\n\tme\tTüre\tA72\t70\t1.5\t-0.5\n\t\tLOGS\tA53\t1,200.0\t0.5\t0.25\n",
        HEADER "\"Türe\",\"A53\",\"120\",\"0,25\",\"1,375\"\nTüre,A72,69.2,\"1,5\",\"-0,5\"\nLOGS,"
               "A53,1200,\"0,5\",\"0,25\"\n",
        "task,A53_ms,A53_slope_w,A53_intercept_w,WCET A72 (ms),slope A72,intercept "
        "A72\nTüre,120,0.25,1.375,70,1.5,-0.5\nLOGS,1200,0.5,0.25,,,\n",
    };
    Problem *clean = imported(CLEAN);
    assert_int_equal(problem_option(clean, 0, 1)->time, 70 * MILLISECOND);
    assert_near(problem_option(clean, 0, 1)->intercept, -0.5, 0);
    assert_false(problem_allows(clean, 1, 1));
    for (int32_t i = 0; i < COUNT_OF(variants); i++) {
        Problem *problem = imported(variants[i]);
        Phrase difference;
        require(compare_same_problem(clean, problem, &difference), "variant %d: %s", i,
                difference.text);
        problem_release(problem);
    }
    problem_release(clean);
}

TEST(a_kernel_gives_the_coefficients_and_the_other_time)
{
    static const char *const forms[] = {"task,kernel,A72_ms\nT,A2TIME-4k,100\n",
                                        "task,cluster,wcet_ms,kernel\nT,A72,100,a2time-4K\n"};
    for (int32_t i = 0; i < COUNT_OF(forms); i++) {
        Problem *problem = imported(forms[i]);
        assert_int_equal(problem_option(problem, 0, 0)->time, 172 * MILLISECOND);
        assert_near(problem_option(problem, 0, 0)->slope, 0.24972, 1e-5);
        assert_near(problem_option(problem, 0, 1)->intercept, 0.15908, 1e-5);
        problem_release(problem);
    }
    Problem *barred = imported("task,kernel,A53,A72\nT,a2time-4K,-,100\n");
    assert_false(problem_allows(barred, 0, 0));
    problem_release(barred);
}

TEST(what_was_rounded_or_ignored_is_noted)
{
    problem_release(imported(CLEAN));
    assert_string_equal(
        notes.text, "these tasks lack a time for some cluster, so they cannot run there: LOGS\n");
    problem_release(
        imported("task,kernel,A72_ms,owner\nT,a2time-4K,99.1,me\nU,a2time-4K,12.0,me\n"));
    assert_string_equal(notes.text,
                        "ignored columns: owner\nrounded up 1 fractional time, first "
                        "in row 2, column 3 (A72_ms): 99.1 became 100 ms\n"
                        "the times on A53 are estimates from the kernels' speeds for T, U; to keep "
                        "a task off A53, give it a time of - there, or an affinity\n");
}

TEST(what_is_wrong_or_ambiguous_is_named_by_row_and_column)
{
    static const char *const cases[][2] = {
        {HEADER "T,A53,\"1,200\",0.5,0.5\n", "row 2, column 3 (wcet_ms): '1,200' is ambiguous"},
        {"task;cluster;wcet_ms;slope_w;intercept_w\nT;A53;1.200;0,5;0,5\n", "'1.200' is ambiguous"},
        {HEADER "T,A53,12,0,5,0,5\n", "row 2: has 7 cells, but the header has 5"},
        {"title\n\n" HEADER "T,A55,12,1,1\n",
         "row 4, column 2 (cluster): expected one of the platform's clusters (A53, A72)"},
        {HEADER "T,A53,soon,1,1\n", "expected a number, found 'soon'"},
        {HEADER "T,A53,-5,1,1\n", "expected a time above 0"},
        {HEADER "T,A53,5 W,1,1\n", "expected a time, but '5 W' is in W"},
        {HEADER "T,A53,5,,1\n", "row 2, column 4 (slope_w): expected slope_w"},
        {HEADER "T,A53,5,1,1\nT,A53,6,1,1\n",
         "row 3, column 2 (cluster): an earlier row has this task on this cluster"},
        {HEADER "\"T,A53,5,1,1\nU,A53,6,1,1\n", "a quote is opened and never closed"},
        {"task,cluster,wcet_h,slope_w,intercept_w\nT,A53,5,1,1\n", "expected a column wcet_ms"},
        {"task,kernel,A72_ms\nT,fft,5\n", "row 2, column 2 (kernel): unknown kernel 'fft'"},
        {"task,kernel,A72_ms\nT,a2time-4K,5\nT,a2time-4K,6\n", "T is in row 2 already"},
        {HEADER "navig,A53,5,1,1\nNAVIG.,A72,6,1,1\n",
         "row 3, column 1 (task): 'navig' and 'NAVIG.' may be one task or two"},
        {"a\n1\n", "found no header row"},
        {HEADER, "no rows follow the header"},
        {"PK\3\4", "save the sheet as CSV"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        require(!import(cases[i][0], &error), "accepted: %s", cases[i][0]);
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(a_criticality_is_kept_in_the_spelling_of_arinc_653)
{
    static const char *const levels[] = {"B",    "b",       "DAL B",   "DAL-B",
                                         "dalb", "LEVEL_B", "Level B", "DAL level B"};
    for (int32_t i = 0; i < COUNT_OF(levels); i++) {
        Problem *problem = imported(
            phrase("task,kernel,A72_ms,DAL\nT,a2time-4K,9,%s\nU,a2time-4K,9,\n", levels[i]).text);
        assert_string_equal(problem->tasks[0].criticality, "LEVEL_B");
        assert_null(problem->tasks[1].criticality);
        problem_release(problem);
    }
    static const char *const others[] = {"F", "high", "B+", "<B", "A/B", "DAL", "2", "ASIL B", "-"};
    Error error;
    for (int32_t i = 0; i < COUNT_OF(others); i++) {
        Problem *problem =
            imported(phrase("task,kernel,A72_ms,Criticality\nT,a2time-4K,9,%s\n", others[i]).text);
        assert_null(problem->tasks[0].criticality);
        assert_contains(notes.text, "left out the criticality in 1 row, first in row 2, column 4 "
                                    "(Criticality): expected a level from A to E");
        assert_contains(notes.text, phrase("found '%s'", others[i]).text);
        problem_release(problem);
    }
    assert_null(
        import("task,cluster,wcet_ms,kernel,dal\nT,A53,9,a2time-4K,A\nT,A72,5,,B\n", &error));
    assert_contains(error.message, "an earlier row gives this task another criticality");
}

TEST(each_column_is_described_even_if_the_table_is_refused)
{
    static const char text[] = "Task,WCET A72 [us],Offset,Owner\nT,250,5,\nU,300,0,me\n";
    Platform platform;
    Error error;
    Design design;
    ColumnReadings readings;
    assert_true(platform_load("imx8-mek", &platform, &error));
    ImportOptions options = {.frame = 500 * MILLISECOND, .readings = &readings};
    assert_false(
        import_parse_design(text, strlen(text), &platform, options, &design, &notes, &error));
    assert_int_equal(readings.count, 4);
    assert_string_equal(import_meaning_text(platform.chip, readings.items[1].meaning).text,
                        "time on A72");
    assert_string_equal(readings.items[1].unit, "us");
    assert_int_equal(readings.items[2].meaning.role, COLUMN_REFUSED);
    assert_string_equal(readings.items[3].example.text, "me");
    free(readings.items);

    const ColumnCorrection corrections[] = {
        {.column = 2, .meaning = {COLUMN_IGNORED, NONE}},
        {.column = 1, .meaning = {COLUMN_TIME, 0}, .unit = "ms"}};
    options.corrections = corrections;
    options.correction_count = COUNT_OF(corrections);
    assert_true(
        import_parse_design(text, strlen(text), &platform, options, &design, &notes, &error));
    assert_int_equal(problem_option(design.problem, 0, 0)->time, 250 * MILLISECOND);
    assert_string_equal(readings.items[1].unit, "ms");
    free(readings.items);
    design_free(&design);
    platform_free(&platform);
}

TEST(a_cluster_named_cpu_does_not_make_core_numbers_times)
{
    static const char text[] = "Task,WCET (ms),CPU\nT,9,1\n";
    Platform platform = platform_new();
    problem_add_cluster(platform.chip, "CPU", 2);
    Error error;
    Problem *problem = import_parse(text, strlen(text), &platform,
                                    (ImportOptions){.frame = 500 * MILLISECOND}, &notes, &error);
    require(problem, "%s", error.message);
    assert_int_equal(problem_option(problem, 0, 0)->time, 9 * MILLISECOND);
    problem_release(problem);
    platform_free(&platform);
}

RUN_TESTS(CASE(a_cluster_named_cpu_does_not_make_core_numbers_times),
          CASE(each_column_is_described_even_if_the_table_is_refused),
          CASE(a_criticality_is_kept_in_the_spelling_of_arinc_653),
          CASE(files_as_people_save_them_equal_the_clean_one),
          CASE(a_kernel_gives_the_coefficients_and_the_other_time),
          CASE(what_was_rounded_or_ignored_is_noted),
          CASE(what_is_wrong_or_ambiguous_is_named_by_row_and_column))
