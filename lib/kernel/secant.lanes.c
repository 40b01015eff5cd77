#include "kernel/secant.h"

#include "lanes/lanes.h"

bool VR_LANES(vr_kernel_secant)(vr_secant *s, size_t n)
{
    bool all = true;
    for (size_t i = 0; i < (n + 7) / 8 * 8; i += LANE_COUNT) {
        lane_f64 x = lane_load(s->x + i), target = lane_load(s->target + i);
        lane_f64 excess = lane_load(s->value + i) - target;
        lane_mask reached = lane_ge(excess, 0.0);
        lane_f64 low = lane_select(reached, lane_load(s->low + i), x);
        lane_f64 high = lane_select(reached, x, lane_load(s->high + i));
        lane_f64 share = excess / (excess - lane_load(s->excess + i));
        lane_f64 step = x - lane_load(s->before + i), next = x - share * step;

        lane_mask hit = lane_le(lane_abs(excess), 0x1p-51 * target);
        lane_mask stalled = lane_and(lane_eq(next, x), lane_ne(step, 0.0));
        lane_mask settled = lane_or(lane_eq(lane_load(s->settled + i), 1.0), lane_or(hit, stalled));
        lane_mask inside = lane_and(lane_lt(low, next), lane_lt(next, high));
        next = lane_select(inside, next, 0.5 * low + 0.5 * high);

        lane_store(s->low + i, low);
        lane_store(s->high + i, high);
        lane_store(s->before + i, x);
        lane_store(s->excess + i, excess);
        lane_store(s->x + i, lane_select(settled, x, next));
        lane_store(s->settled + i, lane_select(settled, 1.0, 0.0));
        all &= lane_all(settled);
    }
    return all;
}
