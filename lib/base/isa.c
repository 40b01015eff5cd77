#include "base/isa.h"

#include "base/error.h"

#include <string.h>

static const char *const names[] = {"portable", "avx2", "avx512"};

/* The features are those that mk/library.mk compiles each set with. */
static vr_isa best(void)
{
#ifdef __x86_64__
#define HAS __builtin_cpu_supports
    if (HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2") && HAS("popcnt")) {
        bool wide = HAS("avx512f") && HAS("avx512dq") && HAS("avx512vl") && HAS("avx512bw") &&
                    HAS("avx512cd");
        return wide ? VR_AVX512 : VR_AVX2;
    }
#endif
    return VR_PORTABLE;
}

bool vr_isa_select(const char *wanted, vr_isa *isa, vr_error *error)
{
    *isa = best();
    if (!wanted)
        return true;
    for (size_t i = 0; i < VR_COUNT(names); i++) {
        if (strcmp(wanted, names[i]) != 0)
            continue;
        if (i > *isa)
            return vr_fail(error, VR_INVALID_PARAMETER, "kernel",
                           "this CPU cannot run the %s kernel; its best is %s", wanted,
                           names[*isa]);
        *isa = (vr_isa)i;
        return true;
    }
    return vr_fail(error, VR_INVALID_PARAMETER, "kernel",
                   "unknown kernel \"%.40s\"; choose portable, avx2 or avx512", wanted);
}

const char *vr_kernel_select(const char *wanted, vr_error *error)
{
    vr_isa isa;
    return vr_isa_select(wanted, &isa, error) ? names[isa] : NULL;
}
