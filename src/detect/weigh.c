#include "weigh.h"

static double dot(const int16_t *weights, const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += weights[i] * values[i];
    return sum / WEIGHT_ONE;
}

static double weigh(const struct evidence *evidence, const struct evidence *leader)
{
    double inputs[INPUTS];
    for (size_t i = 0; i < ODDS_COUNT; i++) {
        const double lead = (double)evidence->facts[i] - leader->facts[i];
        inputs[i] = lead == 0 ? 0 : copysign(log_2(1 + fabs(lead) / 2), lead);
    }
    for (size_t i = ODDS_COUNT; i < FACT_COUNT; i++)
        inputs[i] = evidence->facts[i];
    inputs[FACT_COUNT] = 1;

    double sums[SUMS];
    for (size_t i = 0; i < SUMS; i++)
        sums[i] = within(dot(twzi_weights.inner[i], inputs, INPUTS), 0, HUGE_VAL);
    return dot(twzi_weights.outer, sums, SUMS) + dot(twzi_weights.direct, inputs, INPUTS);
}

void twzi_weigh(struct guess *guesses, size_t count)
{
    size_t leader = 0;
    for (size_t i = 1; i < count; i++)
        leader = guesses[i].score > guesses[leader].score ? i : leader;
    for (size_t i = 0; i < count; i++)
        guesses[i].score = weigh(&guesses[i].evidence, &guesses[leader].evidence);
}
