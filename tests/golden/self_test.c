/* vr_self_test with no daemon, for builds with another compiler or for another CPU. */
#include "variate.h"

#include <stdio.h>

int main(void)
{
    vr_error error;
    bool same = vr_self_test(NULL, &error);
    printf("%s\n", same ? "the pinned streams hold" : error.detail);
    return !same;
}
