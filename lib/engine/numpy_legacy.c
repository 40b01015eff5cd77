/* NumPy's RandomState: the Mersenne Twister as its authors seed it from one word. */
#include "engine/convert.h"
#include "engine/twister.h"

static bool configure(const vr_i128 *param, vr_seed_range *seeds, vr_error *error)
{
    *seeds = (vr_seed_range){0, UINT32_MAX};
    return true;
}

static void seed(vr_engine_state *state, const vr_i128 *param, vr_i128 value)
{
    vr_twister_seed(state, (uint32_t)value);
}

const vr_engine vr_engine_numpy_legacy = {
    .info = {.name = "numpy-legacy",
             .aliases = "mt19937",
             .summary = "The uniforms of numpy.random.random() after numpy.random.seed(seed).",
             .seeds = "0 to 2^32-1",
             .example = "numpy-legacy"},
    .configure = configure,
    .seed = seed,
    .output = vr_twister_output,
    .uniforms = vr_twister_uniforms,
    .resolution = vr_resolution_of_53_bits,
    .period = VR_TWISTER_PERIOD,
};
