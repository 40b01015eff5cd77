#include "stats/primes.h"

#include "base/error.h"

enum { TRIAL_LIMIT = 1024 };

uint64_t vr_gcd(uint64_t a, uint64_t b)
{
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static uint64_t multiply(uint64_t a, uint64_t b, uint64_t n)
{
    return (uint64_t)((vr_u128)a * b % n);
}

static bool passes_miller_rabin(uint64_t n, uint64_t base)
{
    int twos = __builtin_ctzll(n - 1);
    uint64_t x = 1;
    for (uint64_t exponent = (n - 1) >> twos; exponent; exponent >>= 1) {
        x = exponent & 1 ? multiply(x, base, n) : x;
        base = multiply(base, base, n);
    }
    bool passes = x == 1;
    for (int i = 0; i < twos && !passes; i++, x = multiply(x, x, n))
        passes = x == n - 1;
    return passes;
}

/* For odd n above 37. These bases decide every n below 3 * 10^23 (Sorenson and Webster, 2017). */
static bool is_prime(uint64_t n)
{
    static const uint64_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    for (size_t i = 0; i < VR_COUNT(bases); i++)
        if (!passes_miller_rabin(n, bases[i]))
            return false;
    return true;
}

/* A proper divisor of a composite, by Pollard's rho in Brent's form: about n^(1/4) steps. */
static uint64_t divisor_of(uint64_t n)
{
    uint64_t divisor = n;
    for (uint64_t c = 1; divisor == n; c++) {
        uint64_t x = 2, anchor = 2;
        divisor = 1;
        for (uint64_t step = 1; divisor == 1; step++) {
            x = (uint64_t)(((vr_u128)x * x + c) % n);
            divisor = vr_gcd(n, x > anchor ? x - anchor : anchor - x);
            anchor = step & (step - 1) ? anchor : x;
        }
    }
    return divisor;
}

static vr_u128 take_out(vr_primes *primes, vr_u128 n, uint64_t prime)
{
    primes->prime[primes->count++] = prime;
    while (n % prime == 0)
        n /= prime;
    return n;
}

vr_primes vr_primes_of(vr_u128 n)
{
    vr_primes primes = {0};
    for (uint64_t trial = 2; trial < TRIAL_LIMIT && n > 1; trial++)
        if (n % trial == 0)
            n = take_out(&primes, n, trial);
    while (n > 1) {
        uint64_t factor = (uint64_t)n;
        while (!is_prime(factor))
            factor = divisor_of(factor);
        n = take_out(&primes, n, factor);
    }
    return primes;
}
