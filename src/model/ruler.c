#include "model/ruler.h"

Duration ruler_step(const Problem *problem, double least)
{
    static const Duration tenths[] = {10, 20, 25, 50};
    Duration minor = problem_minor(problem);
    Duration shortest = 0;
    for (Duration power = 1;; power *= 10) {
        for (int32_t i = 0; i < COUNT_OF(tenths); i++) {
            Duration step = power * tenths[i] / 10;
            if ((double)step < least)
                continue;
            if (shortest > 0 && (double)step > 2.5 * least)
                return shortest;
            if (step % minor == 0 || minor % step == 0)
                return step;
            shortest = shortest > 0 ? shortest : step;
        }
    }
}

int32_t ruler_minor_step(const Problem *problem, double least)
{
    int32_t step = 1;
    while (step < problem->minor_count && (double)(step * problem_minor(problem)) < least)
        step *= 2;
    return step;
}
