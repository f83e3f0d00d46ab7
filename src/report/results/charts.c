/* A comparison as charts: one axis of the grid runs along x, and the others make the series. */
#include <stdlib.h>

#include "report/results/relevance.h"

/* Values that span this factor get a logarithmic scale. */
static const double WIDE_SPAN = 50;

struct span {
    double least;
    double most;
};

struct layout {
    const struct results *results;
    const struct setting *across; /* NULL for a grid of one point */
    bool is_numeric;              /* curves; otherwise bars */
    struct span x;
};

static const struct span EMPTY_SPAN = {INFINITY, -INFINITY};

static struct span stretch(struct span span, double value)
{
    return (struct span){fmin(span.least, value), fmax(span.most, value)};
}

static bool is_wide(struct span span)
{
    return span.least > 0 && span.most >= WIDE_SPAN * span.least;
}

/* NaN where the setting has no value. */
static double number_at(const struct setting *axis, const struct model *model)
{
    struct setting_value value;
    setting_read(axis, model, &value);
    return value.type == SETTING_NUMBER ? strtod(value.text, NULL) : NAN;
}

/* The last numeric axis makes the best curves. Without one, the first axis names the bars. */
static struct layout lay_out(const struct results *results)
{
    const struct grid *grid = results->grid;
    struct layout layout = {results, grid_axis(grid, 0), false, EMPTY_SPAN};
    for (size_t i = 0; grid_axis(grid, i); i++) {
        if (axis_is_numeric(grid, grid_axis(grid, i))) {
            layout.across = grid_axis(grid, i);
            layout.is_numeric = true;
        }
    }
    for (size_t point = 0; layout.is_numeric && point < grid_size(grid); point++)
        layout.x = stretch(layout.x, number_at(layout.across, grid_point(grid, point)));
    return layout;
}

static bool is_not_across(const struct setting *axis, const void *across)
{
    return axis != across;
}

static void add_bars(struct chart *chart, const struct layout *layout,
                     const struct outcome *outcome, enum metric metric, const char *series,
                     const char *theory_series)
{
    struct setting_value value;
    const char *category = layout->across ? setting_shown(layout->across, outcome->model, &value)
                                          : outcome->model->discipline->discipline;
    if (!category)
        category = "none";
    chart_bar(chart, series, category, outcome->mean.value[metric], outcome->ci95.value[metric]);
    if (!isnan(outcome->theory.value[metric]))
        chart_bar(chart, theory_series, category, outcome->theory.value[metric], NAN);
}

/* A point that has no x, as fcfs has no quantum, is a level line from end to end. */
static void add_points(struct chart *chart, const struct layout *layout,
                       const struct outcome *outcome, enum metric metric, const char *series,
                       const char *theory_series)
{
    const double x = number_at(layout->across, outcome->model);
    const double ends[] = {isnan(x) ? layout->x.least : x, layout->x.most};
    for (size_t i = 0; i < (isnan(x) ? 2U : 1U); i++) {
        chart_point(chart, series, ends[i], outcome->mean.value[metric],
                    outcome->ci95.value[metric]);
        if (!isnan(outcome->theory.value[metric]))
            chart_reference(chart, theory_series, ends[i], outcome->theory.value[metric]);
    }
}

static bool draw_point(struct chart *chart, const struct layout *layout, size_t point,
                       enum metric metric)
{
    const struct outcome *outcome = finished_outcome(layout->results, point);
    if (!outcome || isnan(outcome->mean.value[metric]))
        return true;

    /* An unlimited limit has no x, so its series must say which it is. */
    const bool has_x = !layout->is_numeric || !isnan(number_at(layout->across, outcome->model));
    char *label =
        point_label(layout->results->grid, point, is_not_across, has_x ? layout->across : NULL);
    char *theory = NULL;
    const bool labelled = label && asprintf(&theory, "%s%stheory", label, *label ? ", " : "") >= 0;
    if (labelled) {
        (layout->is_numeric ? add_points : add_bars)(chart, layout, outcome, metric,
                                                     *label ? label : "simulated", theory);
        free(theory);
    }
    free(label);
    return labelled;
}

static struct chart *add_chart(struct findings *findings, const struct layout *layout,
                               enum metric metric)
{
    const struct results *results = layout->results;
    struct span y = EMPTY_SPAN;
    bool has_intervals = false;
    for (size_t point = 0; point < grid_size(results->grid); point++) {
        const struct outcome *outcome = finished_outcome(results, point);
        y = stretch(y, outcome ? outcome->mean.value[metric] : NAN);
        has_intervals |= outcome && !isnan(outcome->ci95.value[metric]);
    }
    char title[GRID_DESCRIPTION_SIZE];
    const char *across = layout->across ? layout->across->name : "discipline";
    snprintf(title, sizeof title, "%s by %s%s", metric_info(metric)->label, across,
             has_intervals ? ", with 95% intervals" : "");
    return findings_chart(findings, &(struct chart_axes){title, across, metric_info(metric)->label,
                                                         is_wide(layout->x),
                                                         layout->is_numeric && is_wide(y)});
}

static struct metric_list metrics_to_draw(const struct results *results)
{
    struct metric_list list = results->chosen;
    if (list.count > 0)
        return list;
    if (results->verdict) {
        metric_list_add(&list, results->best);
    } else if (grid_compares_methods(results->grid)) {
        if (tells_of_any_point(results, METRIC_HANDOFFS))
            metric_list_add(&list, METRIC_HANDOFFS);
        metric_list_add(&list, METRIC_WALL_SECONDS);
    } else {
        metric_list_add(&list, METRIC_MEAN_RESPONSE);
    }
    return list;
}

rota_status results_draw(const struct results *results, struct findings *findings,
                         struct failure *failure)
{
    const struct layout layout = lay_out(results);
    const struct metric_list metrics = metrics_to_draw(results);
    for (size_t i = 0; i < metrics.count; i++) {
        struct chart *chart = add_chart(findings, &layout, metrics.items[i]);
        for (size_t point = 0; point < grid_size(results->grid); point++) {
            if (!draw_point(chart, &layout, point, metrics.items[i]))
                return rota_fail_memory(failure);
        }
    }
    return findings_check(findings, failure);
}
