/* Numbers as text, laid out as ECMAScript's Number::toString lays them out. */
#include "text/decimal.h"
#include "text/print_many.h"

#include <math.h>
#include <string.h>

static void write_digits(char *out, uint64_t digits, int length)
{
    for (; length > 1; length -= 2, digits /= 100) {
        unsigned pair = (unsigned)(digits % 100);
        out[length - 2] = (char)('0' + pair / 10);
        out[length - 1] = (char)('0' + pair % 10);
    }
    if (length)
        out[0] = (char)('0' + digits);
}

/* Writes the digits with a point after the first `before`, if any follow it. */
static char *write_pointed(char *out, uint64_t digits, int length, int before)
{
    write_digits(out + 1, digits, length);
    for (int i = 0; i < before; i++)
        out[i] = out[i + 1];
    out[before] = '.';
    return out + length + (length > before);
}

static char *lay_out(char *out, vr_decimal decimal)
{
    int length = vr_decimal_length(decimal.digits), point = length + decimal.exponent;
    if (point > 21 || point < -5) {
        uint64_t power = (uint64_t)(point > 0 ? point - 1 : 1 - point);
        out = write_pointed(out, decimal.digits, length, 1);
        *out++ = 'e';
        *out++ = point > 0 ? '+' : '-';
        write_digits(out, power, vr_decimal_length(power));
        return out + vr_decimal_length(power);
    }
    if (point > 0 && point < length)
        return write_pointed(out, decimal.digits, length, point);
    memset(out, '0', 21);
    if (point > 0) {
        write_digits(out, decimal.digits, length);
        return out + point;
    }
    out[1] = '.';
    write_digits(out + 2 - point, decimal.digits, length);
    return out + 2 - point + length;
}

size_t vr_print_number(char out[VR_NUMBER_ROOM], double value, int digits)
{
    char *end = out;
    if (value < 0)
        *end++ = '-';
    value = fabs(value);
    if (value == 0 || !isfinite(value))
        end = stpcpy(end, value == 0 ? "0" : isnan(value) ? "nan" : "inf");
    else if (digits < 1 || digits > 17)
        end = lay_out(end, vr_decimal_shortest(value));
    else
        end = lay_out(end, vr_decimal_rounded(value, digits));
    *end = '\0';
    return (size_t)(end - out);
}

size_t vr_print_numbers(char *out, const double *values, size_t count, int digits, char separator,
                        const char *kernel)
{
    vr_isa isa;
    vr_isa_select(kernel, &isa, NULL); /* one that is refused leaves the best */
    return vr_kernel_print[isa](out, values, count, digits < 0 || digits > 17 ? 0 : digits,
                                separator);
}
