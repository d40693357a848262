#include "base/memory.h"
#include "formats/table/left_out.h"
#include "formats/table/quantities.h"
#include "support/fixtures.h"

/* A table, what is read from it or a part of its refusal, and perhaps a part of its notes. */
typedef struct {
    const char *text, *expected, *note;
} Example;

static Quantity quantity_of(const char *key)
{
    return table_key_has(key, "power|slope")     ? QUANTITY_POWER
           : table_key_has(key, "temp|ambient")  ? QUANTITY_TEMPERATURE
           : table_key_has(key, "voltage")       ? QUANTITY_VOLTAGE
           : table_key_has(key, "current")       ? QUANTITY_CURRENT
           : table_key_has(key, "rate")          ? QUANTITY_RATE
           : table_key_has(key, "id|iterations") ? QUANTITY_NUMBER
                                                 : QUANTITY_TIME;
}

/* Writes the keys and then the rows, with each number in its usual unit. */
static bool describe(const Table *table, Buffer *out, Error *error)
{
    for (int32_t row = 0; row < table->row_count; row++) {
        const char *separator = row > 0 ? "; " : "";
        for (int32_t i = 0; i < table->column_count; i++) {
            const TableColumn *column = &table->columns[i];
            const char *text = row > 0 ? table_cell(table, row, i) : column->key.text;
            bool is_number = row > 0 && column->holds_numbers && text[0];
            double value = 0;
            if (is_number &&
                !table_quantity(table, row, i, quantity_of(column->key.text), &value, error))
                return false;
            if (!column->holds_units)
                buffer_format(out, "%s%s", separator,
                              is_number ? phrase("%.9g", value).text : text);
            separator = ",";
        }
    }
    return true;
}

static bool read_table(const char *text, Buffer *out, Buffer *notes, Error *error)
{
    Table table;
    if (!table_parse(text, strlen(text), "task|name|power", &table, error))
        return false;
    bool *used = NEW_ARRAY(bool, table.column_count);
    for (int32_t i = 0; i < table.column_count; i++) {
        used[i] = table.columns[i].key.text[0] && !table_key_has(table.columns[i].key.text, "own");
        if (table.columns[i].holds_numbers)
            table_detect_decimal_mark(&table, i);
    }
    bool done =
        table_leave_out(&table, used, "deadline", notes, error) && describe(&table, out, error);
    free(used);
    table_free(&table);
    return done;
}

/* An expectation that starts with ! is a refusal. */
static void check(const Example *examples, int32_t count)
{
    int32_t faults = 0;
    for (const Example *example = examples; example < examples + count; example++) {
        Buffer out = {0};
        Buffer notes = {0};
        Error error;
        buffer_add(&out, "");
        buffer_add(&notes, "");
        bool done = read_table(example->text, &out, &notes, &error);
        bool right = example->expected[0] == '!'
                         ? !done && strstr(error.message, example->expected + 1)
                         : done && strcmp(out.text, example->expected) == 0;
        if (!right || (example->note && !strstr(notes.text, example->note))) {
            print_error("%s\ngave: %s\n%s\n", example->text, done ? out.text : error.message,
                        notes.text);
            faults++;
        }
        buffer_free(&out);
        buffer_free(&notes);
    }
    assert_int_equal(faults, 0);
}

#define CHECK_EXAMPLES(...)                                                                        \
    static const Example examples[] = {__VA_ARGS__};                                               \
    check(examples, COUNT_OF(examples))

TEST(quotes_are_kept_or_refused_but_swallow_nothing)
{
    CHECK_EXAMPLES(
        {"task,cmd\nA,\"/my apps/a\" -f\nB,b\nC,c \"x\"\n",
         "task,cmd; A,\"/my apps/a\" -f; B,b; C,c \"x\"", NULL},
        {"task,cmd,wcet\nA,\"a b\" \"1,2\",3", "task,cmd,wcet; A,\"a b\" \"1,2\",3", NULL},
        {"task,cmd,text\nA,sh -c \"x,y\"\nB,5\",7\"", "task,cmd,text; A,sh -c \"x,y\",; B,5\",7\"",
         NULL},
        {"task,cmd\nA, \"a \"\"b\"\", c\" \n", "task,cmd; A,a \"b\", c", NULL},
        {"task,cmd\nA,\"/my apps/a\"\n", "task,cmd; A,/my apps/a",
         "the quotes around \"/my apps/a\""},
        {"task,wcet,text\nA,1,\"one,\ntwo, three, four\"\n",
         "task,wcet,text; A,1,one,\ntwo, three, four", NULL},
        {"task,\"WCET\n(us)\"\nA,500\n", "task,wcet; A,0.5", NULL},
        {"task,wcet,cmd\nA,1,\"a\nB,2,b\nC,3,c \"x\"\n", "!row 2: a quote is opened and never",
         NULL},
        {"task,wcet,cmd\nA,1,\"a\nB,2,b\nC,3,screen 5\"\n", "!row 2: a quote is opened here", NULL},
        {"task, kernel, wcet\nA, k, 1\nB, \", 2\nC, \", 3\n", "!row 3: a quote is opened here",
         NULL});
}

TEST(a_heading_gives_its_unit_in_any_form)
{
    CHECK_EXAMPLES(
        {"task,a (us),b [µs],c {μs},d/usec,e in microseconds,f_ns,wcet_us_g,wcetUs,h "
         "<s>\nA,1,2,3,4,5,6000,7,8,9",
         "task,a,b,c,d,e,f,wcet_g,wcet,h; A,0.001,0.002,0.003,0.004,0.005,0.006,0.007,0.008,9000",
         NULL},
        {"Power / mW,Voltage (mV),current_a,Temp (K),Ambient deg C,rate kHz,rate "
         "(1/s)\n3800,5000,2,300,25,2,5",
         "power,voltage,current,temp,ambient,rate,rate; 3.8,5,2,26.85,25,2000,5", NULL},
        {"power,Temp °F\n3,212", "power,temp; 3,100", NULL},
        {"task,iterations_per_s,iterations/s,DAL A\nA,1,2,x",
         "task,iterations_per_s,iterations_s,dal_a; A,1,2,x", NULL},
        {"task,WCET at 1200 MHz (us)\nA,500", "task,wcet_at_1200_mhz; A,0.5", NULL},
        {"task,WCET（µs）,b (micro seconds)\nA,500,200", "task,wcet,b; A,0.5,0.2", NULL},
        {"task,WCET (?s)\nA,500", "!not clear", NULL},
        {"task,WCET (m s),Power (M W)\nA,5,3800", "task,wcet,power; A,5,3.8", NULL},
        {"task,WCET (%)\nA,5", "!'5' is in %", NULL},
        {"task,wcet_cycles\nA,5", "!expected a time, but '5' is in cycles", NULL},
        {"task,WCET (10 us)\nA,5", "!a unit that is not clear", NULL},
        {"task,A53 (us),A72\nA,500,200", "!column 3 (A72): add the unit", NULL});
}

TEST(units_may_stand_in_a_row_a_column_or_the_cell)
{
    CHECK_EXAMPLES(
        {",us,ms\ntask,A53,A72\nA,500,2", "task,a53,a72; A,0.5,2", NULL},
        {"task,A53,A72\n-,[µs],\nA,500,200", "task,a53,a72; A,0.5,0.2", NULL},
        {"task,wcet,period\n,us,\nA,500,20", "!(period): add the unit", NULL},
        {"task,wcet (ms)\n,us\nA,500", "!the unit here is 'us', but the heading says ms", NULL},
        {"task,wcet\nA,5\n,us\nB,500", "!row 3: has other headings or units", NULL},
        {"task,slices\n,-\nA,2", "task,slices; A,2", NULL},
        {"task,dal\nS,A", "task,dal; S,A", NULL},
        {"task,wcet,unit,period,unit\nA,500,us,1,s", "task,wcet,period; A,0.5,1000", NULL},
        {"task,unit,A53,A72\nA,us,500,200\nB,s,1,2", "task,a53,a72; A,0.5,0.2; B,1000,2000", NULL},
        {"task,wcet,period (ms),unit\nA,500,20,us", "task,wcet,period; A,0.5,20", NULL},
        {"task,wcet,period,wcet unit,period unit\nA,500,2,us,s", "task,wcet,period; A,0.5,2000",
         NULL},
        {"task,unit,wcet\nA,FCC left,5", "task,unit,wcet; A,FCC left,5", NULL},
        {"task,wcet,unit,period\nA,500,us,20", "!(period): add the unit", NULL},
        {"task,wcet,unit\nA,500,us\nB,300,", "!'300' has no unit, while other rows are in us",
         NULL},
        {"task,wcet,unit\nA,500,slots", "!found 'slots'", NULL},
        {"task,wcet (ms),unit\nA,500,us", "!the heading says ms, but the row's unit is 'us'", NULL},
        {"task,wcet (ms)\nA,500µs\nB,0.5 s\nC,3", "task,wcet; A,0.5; B,500; C,3", NULL},
        {"task,wcet\nA,500 us\nB,300", "!'300' has no unit", NULL},
        {"task,wcet\nA,5 Hz", "!'5 Hz' is in Hz", NULL},
        {"power;voltage\n3,125;1,100", "power,voltage; 3.125,1.1", NULL},
        {"power (mW);x\n3,125;a", "!'3,125' is ambiguous", NULL});
}

TEST(titles_and_comments_may_state_units)
{
    CHECK_EXAMPLES(
        {"All times in microseconds\ntask,wcet,period\nA,500,20000", "task,wcet,period; A,0.5,20",
         "units from row 1, a title: All times in microseconds"},
        {"WCET in us, periods in s\ntask,A53,period\nA,500,2", "task,a53,period; A,0.5,2000", NULL},
        {"A53 in us; A72 in ms\ntask,A53,A72\nA,500,2", "task,a53,a72; A,0.5,2", NULL},
        {"Units:,us\ntask,A53,A72\nA,500,200", "task,a53,a72; A,0.5,0.2", NULL},
        {"Times in us\ntask,wcet,period (ms)\nA,500,20", "task,wcet,period; A,0.5,20", NULL},
        {"task,wcet\nA,500\n* all values in µs", "task,wcet; A,0.5", NULL},
        {"Power in mW, temperatures in K\nid,power,temp\n1,3800,300", "id,power,temp; 1,3.8,26.85",
         NULL},
        {"Bob's second try, made in US, frame 100 us, memory in KB\ntask,wcet\nA,5",
         "task,wcet; A,5", "left out row 1"},
        {"WCET in us\ntask,wcet,period\nA,500,20", "!(period): add the unit", NULL},
        {"Boots in seconds\ntask,wcet\nA,5", "!(wcet): add the unit", NULL},
        {"1 tick = 250 us\ntask,wcet\nA,5", "!(wcet): add the unit", NULL},
        {"Times in us\nTimes in ms\ntask,wcet\nA,5", "!say both us and ms", NULL},
        {"Budgets in CPU cycles\ntask,wcet\nA,5", "!is in cycles, as row 1 says", NULL},
        {"Times in units of 10 us\ntask,wcet\nA,5", "!not clear", NULL},
        {"task,wcet\nA,5\n# from here in us\nB,500", "!states a unit between rows", NULL});
}

TEST(the_header_is_found_beneath_titles_and_may_have_two_rows)
{
    CHECK_EXAMPLES({"Name,Display unit\nRev,3\n\ntask,kernel,wcet\nA,k,1",
                    "task,kernel,wcet; A,k,1", "left out row 1, a title: Name, Display unit"},
                   {"Name,Display unit\ntask,wcet\nA,1", "task,wcet; A,1", NULL},
                   {"Name, rev, date, author\ntask;wcet\nA;1,5", "task,wcet; A,1.5", NULL},
                   {"Name,Display unit,Author,Bob\n\nApplication,WCET (ms)\nA,1",
                    "application,wcet; A,1", NULL},
                   {",Flight tasks\ntask,wcet\nA,1", "task,wcet; A,1", NULL},
                   {"# task,wcet\nA,1", "task,wcet; A,1", NULL},
                   {"| task | wcet |\n|---|--:|\n| A | 1 |", ",task,wcet; ,A,1", NULL},
                   {"task,WCET (us),,Period (ms)\n,A53,A72,\nA,500,200,20",
                    "task,wcet_a53,wcet_a72,period; A,0.5,0.2,20",
                    "read rows 1 and 2 as one header"},
                   {",WCET (us),,,\ntask,A53,A72,Period (ms),DAL\nA,500,200,20,B",
                    "task,wcet_a53,wcet_a72,period,dal; A,0.5,0.2,20,B", NULL},
                   {",A53,,A72,\ntask,wcet,slope,wcet,slope\n,us,mW,ms,W\nA,500,300,2,1",
                    "task,a53_wcet,a53_slope,a72_wcet,a72_slope; A,0.5,0.3,2,1", NULL},
                   {"About,,Timing (us),\ntask,kernel,WCET,Period\nA,k,500,2000",
                    "task,kernel,wcet,period; A,k,0.5,2", NULL},
                   {"task,wcet\nA,TBD\nB,1", "!found 'TBD'", NULL},
                   {"task,wcet\nA,1\n\ntask,period\nA,20", "!row 4: has other headings", NULL});
}

TEST(totals_and_comments_are_named_and_real_tasks_are_kept)
{
    CHECK_EXAMPLES(
        {"task,wcet\nA,1\nB,2\nTOTAL (ms),4", "task,wcet; A,1; B,2",
         "left out row 4, which sums up other rows: TOTAL (ms), 4"},
        {"task,wcet\nA,1\nB,2\nFlight total,3\nC,4\nSubtotal cabin,4\n,7\nAverage,2.3",
         "task,wcet; A,1; B,2; C,4", NULL},
        {"id,task,wcet\n1,A,1\n2,B,2\nTotal,,3", "id,task,wcet; 1,A,1; 2,B,2", NULL},
        {"task,cluster,wcet\nA,A53,1\nB,A53,2\nTotal A53,A53,3",
         "task,cluster,wcet; A,A53,1; B,A53,2", NULL},
        {"power,temp\n4,50\n6,60\nMean,55", "power,temp; 4,50; 6,60", NULL},
        {"task,wcet\nA,1\nB,2\nSummary,3\nTotalAirTemp,6",
         "task,wcet; A,1; B,2; Summary,3; TotalAirTemp,6", NULL},
        {"task,wcet\nA,1\nB,2\nTotal air temp,5", "task,wcet; A,1; B,2; Total air temp,5",
         "kept row 4, though it may be a total"},
        {"kernel,cluster,power\nfft,big,4\nfir,big,2\nsum,big,6",
         "kernel,cluster,power; fft,big,4; fir,big,2; sum,big,6", NULL},
        {"task,wcet\nA,1\n#B,2\n// one, two, three\nTask,WCET\nC,3\nNote: rough, by hand\n(1) on "
         "rev B",
         "task,wcet; A,1; C,3",
         "row 4, a comment: // one, two, three\nleft out row 5, a repeated header: Task, WCET"},
        {"power,temp\n#DIV/0!,50\n4,60", "!found '#DIV/0!'", NULL},
        {"task,wcet\nA,1\nB,2\nAverage,7\nC,3", "task,wcet; A,1; B,2; Average,7; C,3",
         "kept row 4"},
        {"task,wcet\nA,1\nB,2\nSum,=SUM(B2:B3)\nSpare,97", "task,wcet; A,1; B,2; Spare,97",
         "kept row 5"},
        {"task,wcet\n#1,1\n*B,2\nC\nNotes,3", "task,wcet; #1,1; *B,2; C,; Notes,3", NULL},
        {"task,wcet\nA,1\nCabin air flow control\nB,2", "task,wcet; A,1; B,2",
         "Cabin air flow control"});
}

TEST(a_title_that_gives_a_period_or_an_ambient_is_refused_unless_a_column_does)
{
    CHECK_EXAMPLES(
        {"All tasks run at 50 Hz\ntask,wcet\nA,1",
         "!row 1: 'All tasks run at 50 Hz' may give a period", NULL},
        {"Period:,20ms\ntask,wcet\nA,1", "!may give a period", NULL},
        {"Base period 20 ms\ntask,wcet,period\nA,1,40", "task,wcet,period; A,1,40", NULL},
        {"Major frame period 100 ms, ambient 55 °C\ntask,wcet\nA,1", "task,wcet; A,1", NULL},
        {"power,temp\n4,75\n# measured at 55°C ambient",
         "!row 3: '# measured at 55°C ambient' may give the ambient", NULL},
        {"Ambient: 55\npower,temp\n4,75", "!may give the ambient", NULL},
        {"Sampled at 10 Hz\npower,temp\n4,75", "power,temp; 4,75", NULL},
        {"Ambient 55 C\npower,temp,ambient\n4,75,55", "power,temp,ambient; 4,75,55", NULL});
}

TEST(a_column_that_is_left_out_is_named_or_refused)
{
    CHECK_EXAMPLES({"task,,\"Own\ntext\",wcet\nA,x,y,1", "task,,own_text,wcet; A,x,y,1",
                    "ignored columns: column 2 (no heading), Own text\n"},
                   {"task,wcet,Own deadline\nA,1,", "task,wcet,own_deadline; A,1,", "Own deadline"},
                   {"task,wcet,Own deadline\nA,1,5",
                    "!column 3 (Own deadline): this column could change", NULL});
}

RUN_TESTS(CASE(quotes_are_kept_or_refused_but_swallow_nothing),
          CASE(a_heading_gives_its_unit_in_any_form),
          CASE(units_may_stand_in_a_row_a_column_or_the_cell),
          CASE(titles_and_comments_may_state_units),
          CASE(the_header_is_found_beneath_titles_and_may_have_two_rows),
          CASE(totals_and_comments_are_named_and_real_tasks_are_kept),
          CASE(a_title_that_gives_a_period_or_an_ambient_is_refused_unless_a_column_does),
          CASE(a_column_that_is_left_out_is_named_or_refused))
