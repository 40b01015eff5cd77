/* A sweep in x over a segment tree in y (Bentley's solution of Klee's measure problem), with a
 * snapshot for each slab. The recursions are as deep as the tree: log2 of the number of edges. */
#include "dist/multivariate/slabs.h"

#include "base/sort.h"

/* The weight, mean and sum of squared deviations of a set, in units of the bounding box. */
typedef struct {
    double weight, mean, squares;
} spread;

typedef struct {
    int32_t depth; /* of the rectangles that span this run and not its parent's */
    spread covered;
    double length;
    const vr_cover *shown; /* its latest snapshot; NULL if it has changed since */
} node;

typedef struct {
    vr_setup *setup;
    vr_slabs *slabs;
    node *tree; /* in preorder, so the run from `low` to `high` has 2 (high - low) - 1 nodes */
    vr_cover *spare;
    size_t spares, supply;
} sweep;

static const vr_cover NOTHING;

static spread merge(spread a, spread b)
{
    double weight = a.weight + b.weight, gap = b.mean - a.mean;
    if (a.weight == 0 || b.weight == 0)
        return a.weight == 0 ? b : a;
    double share = b.weight / weight;
    return (spread){weight, a.mean + gap * share,
                    a.squares + b.squares + gap * gap * a.weight * share};
}

static double extent(const vr_slabs *slabs, size_t axis)
{
    return slabs->edge[axis][slabs->cells[axis]] - slabs->edge[axis][0];
}

static spread whole_run(const vr_slabs *slabs, size_t axis, size_t low, size_t high)
{
    const double *edge = slabs->edge[axis];
    double unit = extent(slabs, axis), width = (edge[high] - edge[low]) / unit;
    return (spread){width, (edge[low] - edge[0]) / unit + width / 2, width * width * width / 12};
}

/* Adds or removes a rectangle that spans the cells from `from` to `to`. */
// NOLINTNEXTLINE(misc-no-recursion)
static void update(const vr_slabs *slabs, node *at, size_t low, size_t high, size_t from, size_t to,
                   int32_t change)
{
    size_t middle = (low + high) / 2;
    node *below = at + 1, *above = at + 2 * (middle - low);
    bool was_full = at->depth > 0;
    if (from <= low && high <= to) {
        at->depth += change;
    } else {
        if (from < middle)
            update(slabs, below, low, middle, from, to, change);
        if (to > middle)
            update(slabs, above, middle, high, from, to, change);
    }
    if (was_full && at->depth > 0)
        return;
    at->shown = NULL;
    if (at->depth > 0) {
        at->covered = whole_run(slabs, 1, low, high);
        at->length = slabs->edge[1][high] - slabs->edge[1][low];
    } else {
        at->covered = high - low > 1 ? merge(below->covered, above->covered) : (spread){0};
        at->length = high - low > 1 ? below->length + above->length : 0;
    }
}

// NOLINTNEXTLINE(misc-no-recursion)
static const vr_cover *snapshot(sweep *s, node *at, size_t low, size_t high)
{
    if (at->length == 0 || at->shown)
        return at->length == 0 ? &NOTHING : at->shown;
    vr_cover cover = {at->length};
    if (at->depth == 0) {
        size_t middle = (low + high) / 2;
        cover.half[0] = snapshot(s, at + 1, low, middle);
        cover.half[1] = snapshot(s, at + 2 * (middle - low), middle, high);
        if (!cover.half[0] || !cover.half[1])
            return NULL;
    }
    if (s->spares == 0) {
        s->spares = s->supply;
        s->spare = VR_NEW(s->setup, vr_cover, s->spares);
    }
    if (!s->spare)
        return NULL;
    s->spare[--s->spares] = cover;
    return at->shown = &s->spare[s->spares];
}

/* Finds an axis's distinct edges, and the rank of each box's two; returns those in order. */
static const uint32_t *rank_edges(sweep *s, const double *boxes, size_t count, size_t axis,
                                  uint32_t *rank)
{
    double *ends = VR_NEW(s->setup, double, 2 * count), *edge = VR_NEW(s->setup, double, 2 * count);
    if (!ends || !edge)
        return NULL;
    for (size_t i = 0; i < 2 * count; i++)
        ends[i] = boxes[i / 2 * 4 + 2 * axis + i % 2];
    const uint32_t *order = vr_sort_order(s->setup, ends, 2 * count, vr_compare_numbers);
    size_t last = 0;
    for (size_t i = 0; order && i < 2 * count; i++) {
        last += i > 0 && ends[order[i]] > edge[last];
        edge[last] = ends[order[i]];
        rank[order[i]] = (uint32_t)last;
    }
    s->slabs->edge[axis] = edge;
    s->slabs->cells[axis] = last;
    return order;
}

/* The moments of the union so far. Within a slab, x and y are independent. */
typedef struct {
    spread x, y;
    double products;
} totals;

static double add_slab(totals *sum, spread x, spread y)
{
    double area = x.weight * y.weight;
    if (area == 0)
        return 0;
    sum->products += (x.mean - sum->x.mean) * (y.mean - sum->y.mean) * sum->x.weight *
                     (area / (sum->x.weight + area));
    sum->x = merge(sum->x, (spread){area, x.mean, x.squares * y.weight});
    sum->y = merge(sum->y, (spread){area, y.mean, y.squares * x.weight});
    return area;
}

static void set_moments(vr_slabs *slabs, const totals *sum)
{
    double width = extent(slabs, 0), height = extent(slabs, 1), area = sum->x.weight;
    slabs->log_area = vr_log(area) + vr_log(width) + vr_log(height);
    slabs->mean[0] = fma(sum->x.mean, width, slabs->edge[0][0]);
    slabs->mean[1] = fma(sum->y.mean, height, slabs->edge[1][0]);
    slabs->covariance[0] = sum->x.squares / area * width * width;
    slabs->covariance[1] = slabs->covariance[2] = sum->products / area * width * height;
    slabs->covariance[3] = sum->y.squares / area * height * height;
}

static bool run_sweep(sweep *s, const uint32_t *events, const uint32_t *x_rank,
                      const uint32_t *y_rank, double *areas)
{
    vr_slabs *slabs = s->slabs;
    totals sum = {0};
    for (size_t slab = 0, next = 0; slab < slabs->cells[0]; slab++) {
        for (; x_rank[events[next]] == slab; next++) {
            size_t first = events[next] - events[next] % 2;
            update(slabs, s->tree, 0, slabs->cells[1], y_rank[first], y_rank[first + 1],
                   events[next] == first ? 1 : -1);
            if (next % 512 == 511 && !vr_setup_poll(s->setup))
                return false;
        }
        slabs->cover[slab] = snapshot(s, s->tree, 0, slabs->cells[1]);
        if (!slabs->cover[slab])
            return false;
        areas[slab] = add_slab(&sum, whole_run(slabs, 0, slab, slab + 1), s->tree->covered);
    }
    if (sum.x.weight < 1e-290)
        return vr_fail(s->setup->error, VR_INVALID_PARAMETER, "boxes",
                       "boxes fill less than 1e-290 of the rectangle around them all, too little "
                       "to compare their areas");
    set_moments(slabs, &sum);
    return true;
}

static bool covers(const vr_slabs *slabs, size_t slab, size_t cell)
{
    if (slab >= slabs->cells[0] || cell >= slabs->cells[1])
        return false;
    const vr_cover *cover = slabs->cover[slab];
    for (size_t low = 0, high = slabs->cells[1]; cover->half[0];) {
        size_t middle = (low + high) / 2;
        cover = cover->half[cell >= middle];
        *(cell >= middle ? &low : &high) = middle;
    }
    return cover->length > 0;
}

static vr_strips as_strips(const vr_slabs *slabs)
{
    vr_strips strips = {0};
    if (slabs->cells[0] > VR_MOST_STRIPS || slabs->cells[1] > 2 * VR_MOST_STRIPS)
        return strips;
    double before = 0;
    for (size_t slab = 0; slab < slabs->cells[0]; before = slabs->areas->cumulative[slab++]) {
        size_t at = strips.count, runs = 0;
        if (slabs->areas->cumulative[slab] <= before)
            continue;
        for (size_t cell = 0; cell < slabs->cells[1]; cell++) {
            if (!covers(slabs, slab, cell))
                continue;
            if (cell == 0 || !covers(slabs, slab, cell - 1)) {
                strips.low[1][at] = slabs->edge[1][cell];
                runs++;
            }
            strips.high[1][at] = slabs->edge[1][cell + 1];
        }
        if (runs != 1)
            return (vr_strips){0};
        strips.low[0][at] = slabs->edge[0][slab];
        strips.high[0][at] = slabs->edge[0][slab + 1];
        strips.before[at] = before;
        strips.share[at] = slabs->areas->cumulative[slab] - before;
        strips.count++;
    }
    return strips;
}

const vr_slabs *vr_slabs_new(vr_setup *setup, const double *boxes, size_t count)
{
    sweep s = {setup, VR_NEW(setup, vr_slabs, 1), .supply = 16 + count};
    uint32_t *x_rank = VR_NEW(setup, uint32_t, 4 * count);
    if (!s.slabs || !x_rank)
        return NULL;
    uint32_t *y_rank = x_rank + 2 * count;
    const uint32_t *events = rank_edges(&s, boxes, count, 0, x_rank);
    if (!events || !rank_edges(&s, boxes, count, 1, y_rank))
        return NULL;
    vr_slabs *slabs = s.slabs;
    double *areas = VR_NEW(setup, double, slabs->cells[0]);
    slabs->cover = VR_NEW(setup, const vr_cover *, slabs->cells[0]);
    s.tree = VR_NEW(setup, node, 2 * slabs->cells[1]);
    if (!areas || !slabs->cover || !s.tree || !run_sweep(&s, events, x_rank, y_rank, areas))
        return NULL;
    slabs->areas = vr_masses_new(setup, areas, slabs->cells[0], 0);
    if (!slabs->areas)
        return NULL;
    slabs->strips = as_strips(slabs);
    return slabs;
}

static double advance(double low, double by, double high)
{
    return low + by < high ? low + by : high;
}

void vr_slabs_invert(const vr_slabs *slabs, double *point)
{
    size_t slab = vr_masses_find(slabs->areas, point[0]), low = 0, high = slabs->cells[1];
    const double *x = slabs->edge[0] + slab, *cumulative = slabs->areas->cumulative;
    double before = slab > 0 ? cumulative[slab - 1] : 0;
    point[0] =
        advance(x[0], (point[0] - before) / (cumulative[slab] - before) * (x[1] - x[0]), x[1]);

    const vr_cover *cover = slabs->cover[slab];
    double length = point[1] * cover->length;
    while (cover->half[0]) {
        double below = cover->half[0]->length;
        bool up = (length >= below) & (cover->half[1]->length > 0);
        size_t ends[] = {low, (low + high) / 2, high};
        low = ends[up];
        high = ends[up + 1];
        length -= below * up;
        cover = cover->half[up];
    }
    point[1] = advance(slabs->edge[1][low], length, slabs->edge[1][high]);
}

bool vr_slabs_contain(const vr_slabs *slabs, const double *point)
{
    size_t cell[2][2]; /* a point on an edge touches two */
    for (size_t axis = 0; axis < 2; axis++) {
        size_t rank = vr_rank(slabs->edge[axis], slabs->cells[axis] + 1, point[axis]);
        if (rank == 0)
            return false;
        cell[axis][0] = rank - 1;
        cell[axis][1] = rank - 1 - (rank > 1 && slabs->edge[axis][rank - 1] == point[axis]);
    }
    bool inside = false;
    for (size_t i = 0; i < 4; i++)
        inside = inside || covers(slabs, cell[0][i / 2], cell[1][i % 2]);
    return inside;
}
