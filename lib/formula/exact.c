#include "formula/exact.h"

#include "formula/scan.h"

#include <math.h>

static const vr_exact unknown = {0, 0};

/* Keeping sizes under 2^126 lets a value be negated, and two be added, without overflow. */
static bool multiply(vr_i128 a, vr_i128 b, vr_i128 *product)
{
    vr_i128 limit = (vr_i128)1 << 126;
    if (a != 0 && (b < 0 ? -b : b) > (limit - 1) / (a < 0 ? -a : a))
        return false;
    *product = a * b;
    return true;
}

static vr_exact reduced(vr_i128 top, vr_i128 bottom)
{
    if (bottom == 0)
        return unknown;
    vr_i128 a = top < 0 ? -top : top, b = bottom < 0 ? -bottom : bottom;
    while (b) {
        vr_i128 rest = a % b;
        a = b;
        b = rest;
    }
    a = bottom < 0 ? -a : a;
    return (vr_exact){top / a, bottom / a};
}

static vr_exact product(vr_exact a, vr_exact b)
{
    vr_i128 top, bottom;
    if (!multiply(a.top, b.top, &top) || !multiply(a.bottom, b.bottom, &bottom))
        return unknown;
    return reduced(top, bottom);
}

static vr_exact power(vr_exact base, vr_exact exponent)
{
    if (exponent.bottom != 1 || exponent.top > 128 || exponent.top < -128)
        return unknown;
    vr_exact result = {1, 1};
    for (int i = 0; i < exponent.top || i < -exponent.top; i++)
        result = product(result, base);
    return exponent.top < 0 && result.bottom ? reduced(result.bottom, result.top) : result;
}

vr_exact vr_exact_apply(vr_op op, vr_exact a, vr_exact b)
{
    if (!a.bottom || !b.bottom)
        return unknown;
    if (op == VR_OP_MUL)
        return product(a, b);
    if (op == VR_OP_DIV)
        return product(a, (vr_exact){b.bottom, b.top});
    if (op == VR_OP_POW)
        return power(a, b);
    vr_i128 left, right, bottom;
    if (!multiply(a.top, b.bottom, &left) || !multiply(b.top, a.bottom, &right) ||
        !multiply(a.bottom, b.bottom, &bottom))
        return unknown;
    if (op == VR_OP_ADD || op == VR_OP_SUB)
        return reduced(op == VR_OP_ADD ? left + right : left - right, bottom);
    if (op == VR_OP_MIN || op == VR_OP_MAX)
        return (left < right) == (op == VR_OP_MIN) ? a : b;
    return op == VR_OP_MOD && right ? reduced((left % right + right) % right, bottom) : unknown;
}

vr_exact vr_exact_read(const char *text, const char *end)
{
    /* Zeros wait in `scale` until a digit follows, so 1.000... may be of any length. */
    const vr_exact ten = {10, 1};
    vr_exact value = {0, 1};
    long long scale = 0, zeros = 0;
    for (bool point = false; text < end && *text != 'e' && *text != 'E'; text++) {
        if (*text == '.') {
            point = true;
            continue;
        }
        scale -= point;
        zeros++;
        if (*text == '0')
            continue;
        if (value.top)
            value = product(value, power(ten, (vr_exact){zeros, 1}));
        value = vr_exact_apply(VR_OP_ADD, value, (vr_exact){*text - '0', 1});
        zeros = 0;
    }
    double exponent = 0;
    if (text < end)
        vr_scan_signed(text + 1, &exponent);
    if (value.top == 0)
        return value;
    return product(value, power(ten, vr_exact_of(trunc(exponent) + (double)(scale + zeros))));
}

vr_exact vr_exact_of(double value)
{
    return value == floor(value) && fabs(value) < 0x1p53 ? (vr_exact){(int64_t)value, 1} : unknown;
}
