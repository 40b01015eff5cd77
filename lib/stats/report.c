/* Completing a report: quantiles, the law's own figures, and notes on what is approximate. */
#include "sampler/sampler.h"
#include "stats/state.h"
#include "text/show.h"

#include <math.h>

static const double levels[] = {0.001, 0.01, 0.025, 0.05,  0.1,  0.25, 0.5,
                                0.75,  0.9,  0.95,  0.975, 0.99, 0.999};

static bool leave_the_grid(vr_summary *summary)
{
    vr_ecdf first = summary->ecdf;
    double *error = &summary->report.grid_error;
    if (!vr_grid_ecdf(&summary->setup, &summary->grid, summary->totals, &first,
                      summary->sums->coordinate, &summary->ecdf, error))
        return false;
    return *error == 0 ||
           vr_warn(&summary->setup, "approximate",
                   "beyond 100,000 values the quantiles and the Kolmogorov-Smirnov statistic come "
                   "from a grid, and are off by at most %s in probability; the moments, the "
                   "histogram and the chi-squared test are exact",
                   vr_show(*error * 1.05, 2).text);
}

static bool report_quantiles(vr_summary *summary)
{
    vr_report *report = &summary->report;
    double *quantiles = VR_NEW(&summary->setup, double, 2 * VR_COUNT(levels));
    if (!quantiles)
        return false;
    for (size_t i = 0; i < VR_COUNT(levels); i++)
        quantiles[i] = vr_ecdf_quantile(&summary->ecdf, levels[i]);
    report->quantile_count = VR_COUNT(levels);
    report->levels = levels;
    report->quantiles = quantiles;
    if (!vr_sampler_has(summary->sampler, VR_QUANTILE))
        return true;
    double *theory = quantiles + VR_COUNT(levels);
    report->theory_quantiles = theory;
    return vr_summary_evaluate(summary, VR_QUANTILE, levels, theory, VR_COUNT(levels));
}

static bool report_univariate(vr_summary *summary, bool weighted)
{
    vr_watch watch = {&summary->setup.settings, summary->setup.error};
    summary->report.theory = vr_sampler_watched_moments(summary->sampler, &watch);
    summary->report.covariance = NULL;
    return !watch.stopped && vr_summary_count_bins(summary) &&
           (!summary->totals || leave_the_grid(summary)) && report_quantiles(summary) &&
           (!summary->report.histogram.expected || vr_summary_test_fit(summary, weighted));
}

static bool report_multivariate(vr_summary *summary)
{
    vr_report *report = &summary->report;
    size_t dimension = report->dimension;
    double *mean = VR_NEW(&summary->setup, double, dimension + dimension * dimension);
    if (!mean)
        return false;
    report->theory = (vr_moments){NAN, NAN, NAN, NAN};
    if (vr_sampler_covariance(summary->sampler, mean, mean + dimension)) {
        report->theory_mean = mean;
        report->theory_covariance = report->covariance ? mean + dimension : NULL;
    }
    return report->covariance ||
           vr_warn(&summary->setup, "no-covariance",
                   "the covariance is left out above %d dimensions", VR_COVARIANCE_DIMENSIONS);
}

const vr_report *vr_summary_conclude(vr_summary *summary, bool weighted)
{
    vr_report *report = &summary->report;
    if (!vr_sums_report(&summary->setup, &summary->frame, summary->sums, report) ||
        !(vr_summary_is_univariate(summary) ? report_univariate(summary, weighted)
                                            : report_multivariate(summary)))
        return NULL;
    report->notes = summary->setup.description->warnings;
    report->note_count = summary->setup.description->warning_count;
    return report;
}
