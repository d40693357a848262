#include "base/memory.h"
#include "cli/io.h"
#include "formats/json/json_text.h"
#include "formats/platform_file.h"

#include <string.h>

static void print_json(const Platform *platform)
{
    cJSON *tree = platform_tree(platform, NULL);
    Buffer line = {0};
    json_print(&line, tree, JSON_ONE_LINE);
    cJSON_Delete(tree);
    io_print(buffer_take(&line));
}

static void print_summary(const Platform *platform)
{
    const Problem *chip = platform->chip;
    Phrase clusters = {""};
    for (int32_t k = 0; k < chip->cluster_count; k++)
        phrase_add_item(&clusters,
                        phrase("%d x %s", chip->clusters[k].cores, chip->clusters[k].name).text);
    io_line("  %-11s %-20s %-11s %s", chip->platform, clusters.text,
            text_counted(platform->kernel_count, "kernel").text, chip->platform_title);
}

static void list_platforms(bool as_json)
{
    if (!as_json)
        io_line("Platforms:");
    Platform platform;
    for (int32_t index = 0; platform_built_in(index, &platform); index++) {
        (as_json ? print_json : print_summary)(&platform);
        platform_free(&platform);
    }
    if (!as_json)
        printf("\n'coolframe platforms NAME' lists one's clusters and kernels.\n"
               "'coolframe calibrate' makes a platform file for a board of your own.\n");
}

static Phrase figure(double value, const char *unit)
{
    return isnan(value) ? phrase("n/a") : phrase("%.2f%s", value, unit);
}

/* Unlike printf's, this width counts a terminal's cells. */
static void print_left(const char *text, int32_t width)
{
    text_print(stdout, text);
    int32_t rest = width - text_width(text);
    printf("%*s", MAX(rest, 0), "");
}

static void print_chip(const Problem *chip)
{
    bool has_title = strcmp(chip->platform, chip->platform_title) != 0;
    io_line("%s%s%s", chip->platform, has_title ? ": " : "", has_title ? chip->platform_title : "");
    io_line("  idle power    %s", figure(chip->idle_w, " W").text);
    const Thermal *line = &chip->thermal;
    io_line("  thermal line  %s",
            isnan(line->kelvin_per_watt)
                ? "n/a"
                : phrase("%.2f K/W, offset %.2f K", line->kelvin_per_watt, line->offset_k).text);
    printf("\nClusters:\n");
    int32_t width = 0;
    for (int32_t k = 0; k < chip->cluster_count; k++)
        width = MAX(width, text_width(chip->clusters[k].name));
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        const Cluster *cluster = &chip->clusters[k];
        printf("  ");
        print_left(cluster->name, width);
        printf("  %s (", text_counted(cluster->cores, "core").text);
        for (int32_t core = 0; core < cluster->cores; core++)
            printf("%s%d", core > 0 ? ", " : "", problem_core_id(chip, k, core));
        printf("), LR slope %s, intercept %s\n", figure(cluster->lr_slope, "").text,
               figure(cluster->lr_intercept, "").text);
    }
}

typedef struct {
    const Kernel *kernel;
    double watts; /* of one running copy, as the mean of the clusters; infinite if one is unknown */
} Ranked;

static int by_watts(const void *left, const void *right)
{
    const Ranked *a = left;
    const Ranked *b = right;
    return a->watts != b->watts ? (a->watts > b->watts) - (a->watts < b->watts)
                                : strcmp(a->kernel->name, b->kernel->name);
}

/* The caller frees the result. */
static Ranked *rank_kernels(const Platform *platform)
{
    Ranked *ranked = NEW_ARRAY(Ranked, platform->kernel_count);
    int32_t clusters = platform->chip->cluster_count;
    for (int32_t i = 0; i < platform->kernel_count; i++) {
        const Kernel *kernel = &platform->kernels[i];
        double sum = 0;
        for (int32_t k = 0; k < clusters; k++)
            sum += kernel->options[k].slope + kernel->options[k].intercept;
        ranked[i] = (Ranked){kernel, isnan(sum) ? (double)INFINITY : sum / clusters};
    }
    qsort(ranked, (size_t)platform->kernel_count, sizeof *ranked, by_watts);
    return ranked;
}

/* The first cluster is the measure of speed, so it has no column for that. */
static void print_cells(int32_t cluster, const char *slope, const char *intercept,
                        const char *speed)
{
    printf(" %7s %9s", slope, intercept);
    if (cluster > 0)
        printf(" %6s", speed);
}

static void print_kernel_headings(const Problem *chip, int32_t name_width)
{
    enum { SLOPE_WIDTH = 8, OTHERS_WIDTH = 10, SPEED_WIDTH = 7, SLOPE_INDENT = 3 };
    printf("  %*s", name_width + SLOPE_INDENT, "");
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        int32_t width = SLOPE_WIDTH + OTHERS_WIDTH + (k > 0 ? SPEED_WIDTH : 0);
        bool is_last = k + 1 == chip->cluster_count;
        print_left(chip->clusters[k].name, is_last ? 0 : width - 1);
        putchar(is_last ? '\n' : ' ');
    }
    printf("  %*s", name_width, "");
    for (int32_t k = 0; k < chip->cluster_count; k++)
        print_cells(k, "slope", "intercept", "speed");
    putchar('\n');
}

static void print_kernel(const Kernel *kernel, int32_t cluster_count, int32_t name_width)
{
    printf("  ");
    print_left(kernel->name, name_width);
    for (int32_t k = 0; k < cluster_count; k++) {
        const KernelOption *option = &kernel->options[k];
        print_cells(
            k, figure(option->slope, "").text, figure(option->intercept, "").text,
            figure(option->iterations_per_s / kernel->options[0].iterations_per_s, "x").text);
    }
    putchar('\n');
}

static void print_advice(const Platform *platform, const Ranked *ranked)
{
    printf("\nEach running copy of a kernel adds its slope, in watts. The intercept is drawn\n"
           "once, and is high for work that uses main memory.\n");
    if (platform->chip->cluster_count > 1)
        io_line("Speeds are relative to %s.", platform->chip->clusters[0].name);
    int32_t measured = 0;
    while (measured < platform->kernel_count && isfinite(ranked[measured].watts))
        measured++;
    if (measured > 0)
        io_line("--kernel NAME assumes a kernel's power for tasks that have none.");
    if (measured > 2)
        io_line("The middle one is %s, and the hottest is %s.", ranked[measured / 2].kernel->name,
                ranked[measured - 1].kernel->name);
}

static void print_kernels(const Platform *platform)
{
    Ranked *ranked = rank_kernels(platform);
    int32_t width = 0;
    for (int32_t i = 0; i < platform->kernel_count; i++)
        width = MAX(width, text_width(platform->kernels[i].name));
    printf("\nKernels, the coolest first:\n");
    print_kernel_headings(platform->chip, width);
    for (int32_t i = 0; i < platform->kernel_count; i++)
        print_kernel(ranked[i].kernel, platform->chip->cluster_count, width);
    print_advice(platform, ranked);
    free(ranked);
}

static bool is_complete(const Platform *platform)
{
    const Problem *chip = platform->chip;
    double sum = chip->idle_w + chip->thermal.kelvin_per_watt;
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        sum += chip->clusters[k].lr_slope;
        for (int32_t i = 0; i < platform->kernel_count; i++)
            sum += platform->kernels[i].options[k].slope;
    }
    return platform->kernel_count > 0 && !isnan(sum);
}

static void describe(const Platform *platform)
{
    print_chip(platform->chip);
    if (platform->kernel_count > 0)
        print_kernels(platform);
    else
        printf("\nKernels: n/a\n");
    if (!is_complete(platform))
        printf("\n'coolframe calibrate --platform' fits what is n/a to your own measurements.\n");
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    bool as_json = arguments_text(arguments, "json") != NULL;
    if (arguments->operand_count == 0) {
        list_platforms(as_json);
        return EXIT_DONE;
    }
    Platform platform;
    if (!platform_load(arguments->operands[0], &platform, error))
        return EXIT_BAD_INPUT;
    (as_json ? print_json : describe)(&platform);
    platform_free(&platform);
    return EXIT_DONE;
}

const Command command_platforms = {
    .name = "platforms",
    .operands = "[NAME|FILE]",
    .summary = "List the platforms, or one's clusters and kernels",
    .max_operands = 1,
    .flags = {{"json", NULL, "print each platform on a line, as a platform file", 0}},
    .run = run,
};
