/* Printing doubles across lanes.
 *
 * From 1e-6 to 2^52, the power of ten that gives x a rounding interval between 0.1 and 1 wide is
 * itself a double, so one fused multiply-add yields the scaled value exactly. If that interval
 * holds an integer, its 15 or 16 digits are the shortest; if not, one more digit is needed. Values
 * outside the range, and those too near a tie to call, go to the scalar printer. */
#include "text/print_many.h"

#include "lanes/lanes.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "digits are packed lowest byte first");

enum { CHUNK = 64, MOST_ROUNDED_DIGITS = 14 };

#define TOO_NEAR 0x1p-30
#define ASCII_ZEROS UINT64_C(0x3030303030303030)

static const double tens[16] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/* A chunk of values as (whole + last / 10) / 10^places. */
typedef struct {
    VR_ALIGNED double whole[CHUNK], last[CHUNK], places[CHUNK];
} decimals;

/* Their text: a prefix such as "-0.00", then 18 bytes of digits with a gap for the point. `layout`
 * has a byte each for where the digits start, where the point goes and where the text ends. */
typedef struct {
    VR_ALIGNED uint64_t prefix[CHUNK], body[3][CHUNK], layout[CHUNK];
} pieces;

LANE_INLINE lane_mask clear_of(lane_f64 a, lane_f64 b)
{
    return lane_gt(lane_abs(a - b), TOO_NEAR);
}

/* Finds the digits of lanes i onward, and returns the lanes for which they are certain. */
LANE_INLINE lane_mask find_digits(lane_f64 value, int digits, decimals *out, size_t i)
{
    lane_f64 x = lane_abs(value);
    lane_mask in_range = lane_and(lane_ge(x, 1e-6), lane_lt(x, 0x1p52));
    x = lane_select(in_range, x, 1.0); /* zero too is printed as a one, and mended in spell */

    lane_u64 exponent = lane_bits(x) >> 52;
    lane_f64 places = -1.0 - lane_floor((lane_from_whole(exponent) - 1075.0) * 0.30102999566398120);
    lane_f64 power = lane_lookup(tens, lane_bits(places + 0x1p52)) *
                     lane_select(lane_ge(places, 16.0), 1e16, 1.0);
    lane_f64 scaled = x * power, whole = lane_floor(scaled);
    lane_f64 rest = (scaled - whole) + lane_fma(x, power, -scaled), borrow = lane_floor(rest);
    whole += borrow;
    rest -= borrow;

    lane_mask certain;
    lane_f64 last = lane_of(0.0);
    if (digits) {
        lane_f64 dropped = lane_select(lane_lt(whole, 1e15), 15.0, 16.0) - (double)digits;
        lane_f64 unit = lane_lookup(tens, lane_bits(dropped + 0x1p52));
        lane_f64 kept = lane_rint(whole / unit), excess = lane_fma(-kept, unit, whole) + rest;
        certain = lane_lt(lane_abs(excess), 0.499999 * unit);
        whole = kept * unit;
    } else {
        lane_f64 reach = lane_from_bits((exponent - 53) << 52) * power; /* half the interval */
        lane_f64 gap = lane_min(rest, 1.0 - rest), tenths = lane_rint(rest * 10.0);
        lane_mask shorter = lane_lt(gap, reach);
        whole = lane_select(lane_and(shorter, lane_gt(rest, 0.5)), whole + 1.0, whole);
        last = lane_select(shorter, 0.0, tenths);
        /* A power of two has a lopsided interval, which does not matter if it scales exactly. */
        lane_mask symmetric = lane_or(lane_test(lane_bits(x), LANE_FRACTION), lane_eq(rest, 0.0));
        lane_mask no_tie = clear_of(lane_abs(lane_fma(rest, 10.0, -tenths)), lane_of(0.5));
        certain = lane_and(symmetric, lane_and(clear_of(gap, reach), no_tie));
    }
    lane_store(out->whole + i, whole);
    lane_store(out->last + i, last);
    lane_store(out->places + i, places);
    return lane_and(certain, lane_or(in_range, lane_eq(value, 0.0)));
}

/* The eight digits of v < 10^8, one a byte and the first lowest. Each step divides all the fields
 * of the word at once, by multiplying with a reciprocal. */
LANE_INLINE lane_u64 eight_digits(lane_f64 v)
{
    lane_u64 w = lane_whole(v), q = lane_multiply_low(w, 109951163) >> 40;
    w = q | (w - lane_multiply_low(q, 10000)) << 32;
    q = lane_multiply_halves(w, 5243) >> 19 & UINT64_C(0x0000007f0000007f);
    w = (w << 16) - lane_multiply_halves(q, (100 << 16) - 1);
    q = lane_multiply_halves(w, 103) >> 10 & UINT64_C(0x000f000f000f000f);
    return (w << 8) - lane_multiply_halves(q, (10 << 8) - 1);
}

/* How many digits of a word come before its trailing zeros, read off a double's exponent. */
LANE_INLINE lane_f64 significant(lane_u64 word)
{
    lane_u64 exponent = lane_bits(lane_from_whole(word >> 8) + 0.5) >> 52;
    return lane_from_whole((exponent - (1023 - 16)) >> 3);
}

LANE_INLINE void spell(lane_f64 value, const decimals *in, pieces *out, size_t i)
{
    lane_f64 whole = lane_load(in->whole + i), last = lane_load(in->last + i);
    lane_f64 high = lane_floor(whole * 1e-8), low = lane_fma(high, -1e8, whole);
    lane_mask over = lane_lt(low, 0.0);
    lane_u64 a = eight_digits(lane_select(over, high - 1.0, high));
    lane_u64 b = eight_digits(lane_select(over, low + 1e8, low)), c = lane_whole(last);

    lane_mask fifteen = lane_lt(whole, 1e15); /* drop the leading zero */
    a = lane_select_words(fifteen, a >> 8 | b << 56, a);
    b = lane_select_words(fifteen, b >> 8 | c << 56, b);
    c = lane_select_words(fifteen, lane_word_of(0), c);
    lane_f64 point = lane_select(fifteen, 15.0, 16.0) - lane_load(in->places + i);

    lane_mask past_eight = lane_test(b, UINT64_MAX);
    lane_f64 length = significant(lane_select_words(past_eight, b, a));
    length =
        lane_select(lane_test(c, UINT64_MAX), 17.0, lane_select(past_eight, length + 8.0, length));
    a = lane_select_words(lane_eq(value, 0.0), lane_word_of(0), a);

    /* Below 1 the point is in the prefix, and the gap goes past the digits. */
    lane_mask small = lane_le(point, 0.0), negative = lane_lt(value, 0.0);
    lane_f64 gap = lane_select(small, 17.0, point);
    lane_f64 start = lane_select(small, 2.0 - point, 0.0) + lane_select(negative, 1.0, 0.0);
    lane_f64 end = lane_select(lane_gt(length, gap), length + 1.0, lane_max(length, point));
    lane_u64 all = lane_word_of(UINT64_MAX);
    lane_u64 after_a = a & lane_shift_up(all, lane_whole(gap * 8.0));
    lane_u64 after_b = b & lane_shift_up(all, lane_whole(lane_max(lane_fma(gap, 8.0, -64.0), 0.0)));
    lane_store_words(out->body[0] + i, (a ^ after_a) | after_a << 8 | ASCII_ZEROS);
    lane_store_words(out->body[1] + i, (b ^ after_b) | after_b << 8 | after_a >> 56 | ASCII_ZEROS);
    lane_store_words(out->body[2] + i,
                     lane_select_words(small, c, c << 8 | after_b >> 56) | ASCII_ZEROS);

    lane_u64 plain = lane_word_of(UINT64_C(0x3030303030302e30)); /* "0.000000" */
    lane_store_words(out->prefix + i, lane_select_words(negative, plain << 8 | '-', plain));
    lane_store_words(out->layout + i,
                     lane_whole(lane_fma(lane_fma(end, 256.0, gap), 256.0, start)));
}

LANE_INLINE char *emit(char *out, const pieces *text, size_t i, char separator)
{
    const uint8_t *layout = (const uint8_t *)&text->layout[i];
    size_t gap = layout[1], end = layout[2];
    char *body = out + layout[0];
    memcpy(out, &text->prefix[i], 8);
    memcpy(body, &text->body[0][i], 8);
    memcpy(body + 8, &text->body[1][i], 8);
    memcpy(body + 16, &text->body[2][i], 8);
    body[gap] = '.';
    body[end] = separator;
    return body + end + 1;
}

LANE_INLINE char *emit_scalar(char *out, double value, int digits, char separator)
{
    out += vr_print_number(out, value, digits);
    *out = separator;
    return out + 1;
}

static char *print_chunk(char *out, const double *values, size_t count, int digits, char separator)
{
    decimals found;
    pieces text;
    uint64_t certain = 0;
    for (size_t i = 0; i < count; i += LANE_COUNT)
        certain |= (uint64_t)lane_mask_bits(find_digits(lane_load(values + i), digits, &found, i))
                   << i;
    for (size_t i = 0; certain && i < count; i += LANE_COUNT)
        spell(lane_load(values + i), &found, &text, i);
    for (size_t i = 0; i < count; i++)
        out = __builtin_expect(certain >> i & 1, 1)
                  ? emit(out, &text, i, separator)
                  : emit_scalar(out, values[i], digits, separator);
    return out;
}

size_t VR_LANES(vr_kernel_print)(char *out, const double *values, size_t count, int digits,
                                 char separator)
{
    char *end = out;
    size_t done = 0;
    /* One lane at a time, the scalar printer is the faster. */
    size_t in_lanes =
        LANE_COUNT > 1 && digits <= MOST_ROUNDED_DIGITS ? count - count % LANE_COUNT : 0;
    for (size_t step; done < in_lanes; done += step) {
        step = in_lanes - done < CHUNK ? in_lanes - done : CHUNK;
        end = print_chunk(end, values + done, step, digits, separator);
    }
    for (; done < count; done++)
        end = emit_scalar(end, values[done], digits, separator);
    return (size_t)(end - out);
}
