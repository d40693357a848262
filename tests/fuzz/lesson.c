/* A lesson that is accepted must play through without a further complaint. */
#include "formats/lesson_file.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Lesson lesson;
    Error error;
    if (!lesson_parse((const char *)data, size, NULL, &lesson, &error))
        return 0;
    for (int32_t index = 0; index < lesson.stage_count; index++) {
        const Stage *stage = &lesson.stages[index];
        Design design = lesson_stage_start(&lesson, index);
        Situation situation = {&lesson, &design, 1, 2};
        for (int32_t i = 0; i < stage->solution.count; i++) {
            Step step = stage->solution.items[i];
            Phrase description = lesson_describe_step(design.problem, step);
            insist(step.kind == STEP_POLISH ||
                   text_contains(description.text,
                                 text_abridged(design.problem->tasks[step.task].name).text));
            insist(step.kind == STEP_POLISH || lesson_take_step(&design, step, &error));
        }
        Buffer text = {0};
        insist(lesson_expand(&situation, stage->text, &text, &error));
        lesson_goal_met(&situation, stage);
        buffer_free(&text);
        design_free(&design);
    }
    lesson_free(&lesson);
    return 0;
}
