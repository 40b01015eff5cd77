/* Python's random module: the Mersenne Twister, keyed by the seed's 32-bit words. */
#include "engine/convert.h"
#include "engine/twister.h"

static bool configure(const vr_i128 *param, vr_seed_range *seeds, vr_error *error)
{
    *seeds = (vr_seed_range){0, UINT64_MAX};
    return true;
}

/* Stirs the word at `at` with the one before it. Returns the next place: word 0 is skipped, and
 * takes the value of the last. */
static uint32_t stir(uint32_t *word, uint32_t at, uint32_t multiplier, uint32_t addend)
{
    word[at] = (word[at] ^ (word[at - 1] ^ word[at - 1] >> 30) * multiplier) + addend;
    if (at + 1 < VR_TWISTER_WORDS)
        return at + 1;
    word[0] = word[at];
    return 1;
}

/* init_by_array of Matsumoto and Nishimura (2002). */
static void seed(vr_engine_state *state, const vr_i128 *param, vr_i128 value)
{
    const uint32_t key[] = {(uint32_t)value, (uint32_t)(value >> 32)};
    uint32_t length = key[1] ? 2 : 1, at = 1, *word = state->halves;
    vr_twister_seed(state, 19650218);
    for (uint32_t i = 0; i < VR_TWISTER_WORDS; i++)
        at = stir(word, at, 1664525, key[i % length] + i % length);
    for (uint32_t i = 1; i < VR_TWISTER_WORDS; i++)
        at = stir(word, at, 1566083941, -at);
    word[0] = 0x80000000U;
}

const vr_engine vr_engine_python = {
    .info = {.name = "python",
             .aliases = "",
             .summary = "The uniforms of Python's random.random() after random.seed(seed).",
             .seeds = "0 to 2^64-1",
             .example = "python"},
    .configure = configure,
    .seed = seed,
    .output = vr_twister_output,
    .uniforms = vr_twister_uniforms,
    .resolution = vr_resolution_of_53_bits,
    .period = VR_TWISTER_PERIOD,
};
