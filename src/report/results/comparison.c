/* A grid in two tables: what the modelled systems did, and what simulating them cost. */
#include <jansson.h>
#include <stdlib.h>

#include "base/array.h"
#include "report/number.h"
#include "report/results/metric_column.h"
#include "report/results/relevance.h"
#include "report/results/verdict.h"

enum { GAIN_DIGITS = 3 };

struct comparison {
    const struct results *results;

    /* For each finished point, the first that simulates the same system by any method. */
    size_t *baselines;
    bool methods_agree; /* there are several for some system, and all give its baseline's results */
};

static bool is_of_system(const struct setting *axis, const void *unused)
{
    (void)unused;
    return !setting_is_method(axis);
}

static bool find_baselines(struct comparison *comparison)
{
    const struct results *results = comparison->results;
    json_t *firsts = json_object();
    bool enough_memory = firsts != NULL;
    for (size_t point = 0; enough_memory && point < grid_size(results->grid); point++) {
        if (!finished_outcome(results, point))
            continue;
        char *system = point_label(results->grid, point, is_of_system, NULL);
        const json_t *first = json_object_get(firsts, system);
        comparison->baselines[point] = first ? (size_t)json_integer_value(first) : point;
        enough_memory = first || json_object_set_new_nocheck(firsts, system,
                                                             json_integer((json_int_t)point)) == 0;
        free(system);
    }
    json_decref(firsts);
    return enough_memory;
}

static bool same_results(const struct outcome *a, const struct outcome *b)
{
    for (enum metric metric = 0; metric < METRIC_FIRST_OF_SIMULATOR; metric++) {
        const double x = a->mean.value[metric];
        const double y = b->mean.value[metric];
        if (x != y && !(isnan(x) && isnan(y)))
            return false;
    }
    return true;
}

static bool methods_agree(const struct comparison *comparison)
{
    const struct results *results = comparison->results;
    bool compared = false;
    for (size_t point = 0; point < grid_size(results->grid); point++) {
        const struct outcome *outcome = finished_outcome(results, point);
        if (!outcome || comparison->baselines[point] == point)
            continue;
        if (!same_results(outcome, finished_outcome(results, comparison->baselines[point])))
            return false;
        compared = true;
    }
    return compared;
}

/* Adds the columns of the axes if `model` is NULL, and otherwise its cells in them. */
static void add_axes(struct table *table, const struct grid *grid, bool with_methods,
                     const struct model *model)
{
    for (size_t i = 0; grid_axis(grid, i); i++) {
        const struct setting *axis = grid_axis(grid, i);
        struct setting_value value;
        if (!with_methods && setting_is_method(axis))
            continue;
        if (model)
            table_cell(table, setting_shown(axis, model, &value));
        else
            table_column(table, axis->name, axis_is_numeric(grid, axis) ? ALIGN_POINT : ALIGN_LEFT);
    }
}

static const char *mark(const struct results *results, size_t point, bool of_simulator)
{
    const bool wins = results->verdict && results->verdict->winner == point &&
                      (results->best >= METRIC_FIRST_OF_SIMULATOR) == of_simulator;
    return wins ? "<- best" : NULL;
}

/* Intervals and theory go with the metrics that were asked for, and with the headline ones. */
static size_t add_result_columns(struct table *table, const struct results *results,
                                 struct metric_column columns[METRIC_COUNT])
{
    static const struct {
        enum metric metric;
        bool is_headline;
    } usual[] = {
        {METRIC_MEAN_RESPONSE, true},         {METRIC_LOSS_PROBABILITY, true},
        {METRIC_MISSED_DEADLINE_RATIO, true}, {METRIC_MEAN_WAIT, false},
        {METRIC_MEAN_ADMISSION_WAIT, false},  {METRIC_P95_RESPONSE, false},
        {METRIC_MEAN_SLOWDOWN, false},        {METRIC_UTILIZATION, false},
        {METRIC_CONTEXT_SWITCHES, false},
    };
    struct metric_list asked = results->chosen;
    if (results->verdict)
        metric_list_add(&asked, results->best);

    size_t count = 0;
    for (size_t i = 0; i < asked.count; i++) {
        if (asked.items[i] < METRIC_FIRST_OF_SIMULATOR || results->chosen.count > 0)
            columns[count++] = metric_column_add(table, results, asked.items[i], true);
    }
    for (size_t i = 0; i < COUNT_OF(usual) && results->chosen.count == 0; i++) {
        if (!metric_list_has(&asked, usual[i].metric) &&
            tells_of_any_point(results, usual[i].metric))
            columns[count++] =
                metric_column_add(table, results, usual[i].metric, usual[i].is_headline);
    }
    return count;
}

static struct table *results_table(const struct comparison *comparison)
{
    const struct results *results = comparison->results;
    const bool only_table = results->chosen.count > 0;
    struct table *table = table_create();
    struct metric_column columns[METRIC_COUNT];
    add_axes(table, results->grid, !comparison->methods_agree, NULL);
    const size_t count = add_result_columns(table, results, columns);
    table_column(table, "", ALIGN_LEFT);

    for (size_t point = 0; point < grid_size(results->grid); point++) {
        const struct outcome *outcome = finished_outcome(results, point);
        if (!outcome || (comparison->methods_agree && comparison->baselines[point] != point))
            continue;
        add_axes(table, results->grid, !comparison->methods_agree, outcome->model);
        for (size_t i = 0; i < count; i++)
            metric_column_fill(table, &columns[i], outcome);
        table_cell(table,
                   mark(results, point, only_table && results->best >= METRIC_FIRST_OF_SIMULATOR));
    }
    return table;
}

static void add_gain(struct table *table, const struct comparison *comparison, size_t point,
                     enum metric metric)
{
    const struct results *results = comparison->results;
    const double before =
        finished_outcome(results, comparison->baselines[point])->mean.value[metric];
    const double gain = before / finished_outcome(results, point)->mean.value[metric];
    char digits[NUMBER_TEXT_SIZE];
    char text[NUMBER_TEXT_SIZE + 1];
    snprintf(text, sizeof text, "%sx", number_significant(gain, GAIN_DIGITS, digits));
    table_cell(table,
               grid_compares_methods(results->grid) && isfinite(gain) && gain > 0 ? text : NULL);
}

static void add_costs(struct table *table, const struct comparison *comparison, size_t point)
{
    const struct outcome *outcome = finished_outcome(comparison->results, point);
    const struct metrics *mean = &outcome->mean;
    char text[NUMBER_TEXT_SIZE];
    table_cell(table, metric_is_telling(outcome, METRIC_HANDOFFS)
                          ? number_count(mean->value[METRIC_HANDOFFS], text)
                          : NULL);
    table_cell(table, number_count(os_switches(mean), text));
    table_cell(table, number_seconds(mean->value[METRIC_WALL_SECONDS], text));
    table_cell(table, number_seconds(seconds_per_handoff(mean), text));
    add_gain(table, comparison, point, METRIC_HANDOFFS);
    add_gain(table, comparison, point, METRIC_WALL_SECONDS);
}

static struct table *simulator_table(const struct comparison *comparison)
{
    const struct results *results = comparison->results;
    struct table *table = table_create();
    add_axes(table, results->grid, true, NULL);
    table_column(table, "handoffs", ALIGN_RIGHT);
    table_column(table, "OS\nswitches", ALIGN_RIGHT);
    table_column(table, "wall\ntime", ALIGN_RIGHT);
    table_column(table, "time a\nhandoff", ALIGN_RIGHT);
    table_column(table, "gain in\nhandoffs", ALIGN_RIGHT);
    table_column(table, "gain in\ntime", ALIGN_RIGHT);
    table_column(table, "", ALIGN_LEFT);
    for (size_t point = 0; point < grid_size(results->grid); point++) {
        const struct outcome *outcome = finished_outcome(results, point);
        if (!outcome)
            continue;
        add_axes(table, results->grid, true, outcome->model);
        add_costs(table, comparison, point);
        table_cell(table, mark(results, point, true));
    }
    return table;
}

static bool shows_simulator_metric(const struct results *results)
{
    for (size_t i = 0; i < results->chosen.count; i++) {
        if (results->chosen.items[i] >= METRIC_FIRST_OF_SIMULATOR)
            return true;
    }
    return results->chosen.count > 0 && results->verdict &&
           results->best >= METRIC_FIRST_OF_SIMULATOR;
}

static rota_status print_tables(FILE *out, struct comparison *comparison, struct failure *failure)
{
    const struct results *results = comparison->results;
    comparison->methods_agree = !shows_simulator_metric(results) && methods_agree(comparison);
    if (print_section(out, results_table(comparison), failure) != ROTA_OK)
        return failure->status;
    if (comparison->methods_agree)
        fputs("\nEvery way of simulating gave exactly these results.\n", out);

    const bool has_costs = grid_compares_methods(results->grid) ||
                           tells_of_any_point(results, METRIC_HANDOFFS) ||
                           (results->verdict && results->best >= METRIC_FIRST_OF_SIMULATOR);
    if (has_costs && results->chosen.count == 0 &&
        print_section(out, simulator_table(comparison), failure) != ROTA_OK)
        return failure->status;
    if (results->verdict)
        verdict_print(out, results);
    return ROTA_OK;
}

rota_status results_print_comparison(FILE *out, const struct results *results,
                                     struct failure *failure)
{
    struct comparison comparison = {results,
                                    .baselines = calloc(grid_size(results->grid), sizeof(size_t))};
    const rota_status status = comparison.baselines && find_baselines(&comparison)
                                   ? print_tables(out, &comparison, failure)
                                   : rota_fail_memory(failure);
    free(comparison.baselines);
    return status;
}
