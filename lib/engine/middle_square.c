/* Von Neumann's middle-square method: square a number of d digits and keep the middle d of the 2d.
 * As for the congruential generators, U = (X + 1) / (10^d + 1). */
#include "base/error.h"
#include "engine/convert.h"

enum { DIGITS };
enum { X, HALF_SCALE };

static uint64_t power_of_ten(vr_i128 exponent)
{
    uint64_t power = 1;
    for (int i = 0; i < exponent; i++)
        power *= 10;
    return power;
}

static bool configure(const vr_i128 *param, vr_seed_range *seeds, vr_error *error)
{
    if (param[DIGITS] < 2 || param[DIGITS] > 18 || param[DIGITS] % 2)
        return vr_fail(error, VR_INVALID_PARAMETER, "engine",
                       "the digits of middle-square must be an even number from 2 to 18, so that a "
                       "square has a middle");
    *seeds = (vr_seed_range){0, power_of_ten(param[DIGITS]) - 1};
    return true;
}

static void seed(vr_engine_state *state, const vr_i128 *param, vr_i128 value)
{
    state->words[X] = (uint64_t)value;
    state->words[HALF_SCALE] = power_of_ten(param[DIGITS] / 2);
}

static uint64_t output(vr_engine_state *state)
{
    uint64_t x = state->words[X], half = state->words[HALF_SCALE], scale = half * half;
    return state->words[X] = (uint64_t)((vr_u128)x * x / half % scale);
}

static void uniforms(vr_engine_state *state, double *u, size_t n)
{
    vr_u128 half = state->words[HALF_SCALE];
    for (size_t i = 0; i < n; i++)
        u[i] = vr_uniform_of_residue(output(state), half * half);
}

static double resolution(const vr_i128 *param)
{
    return fmin((double)power_of_ten(param[DIGITS]), 0x1p53);
}

const vr_engine vr_engine_middle_square = {
    .info = {.name = "middle-square",
             .aliases = "",
             .summary = "Von Neumann's: the middle digits of the square; U = (X+1)/(10^digits+1).",
             .seeds = "0 to 10^digits-1",
             .example = "middle-square(digits=4)",
             .weak = true},
    .params = {{"digits", VR_NATURAL, 2, NULL, "even, 2 to 18", "Decimal digits of the state."}},
    .configure = configure,
    .seed = seed,
    .output = output,
    .uniforms = uniforms,
    .resolution = resolution,
};
