/* The rules that keep the tables short. */
#include "report/results/relevance.h"

#include <stdlib.h>
#include <string.h>

const struct outcome *finished_outcome(const struct results *results, size_t point)
{
    const struct outcome *outcome = experiment_outcome(results->experiment, point);
    return outcome->finished ? outcome : NULL;
}

size_t results_finished(const struct results *results)
{
    size_t count = 0;
    for (size_t point = 0; point < grid_size(results->grid); point++)
        count += finished_outcome(results, point) != NULL;
    return count;
}

bool metric_is_telling(const struct outcome *outcome, enum metric metric)
{
    const struct model *model = outcome->model;
    const double value = outcome->mean.value[metric];
    if (isnan(value))
        return false;
    switch (metric) {
    case METRIC_JOBS:
        return model->warmup > 0;
    case METRIC_COMPLETED:
    case METRIC_REJECTED:
    case METRIC_LOSS_PROBABILITY:
        return model->limit != UINT64_MAX && model->waiting_room != UINT64_MAX;
    case METRIC_MEAN_ADMISSION_WAIT:
        return model->limit != UINT64_MAX && model->waiting_room > 0;
    case METRIC_HANDOFFS:
    case METRIC_PEAK_PROCESSES:
        return model->engine != ENGINE_DIRECT;
    case METRIC_CANCELLATIONS:
        return value > 0;
    default:
        return true;
    }
}

bool tells_of_any_point(const struct results *results, enum metric metric)
{
    for (size_t point = 0; point < grid_size(results->grid); point++) {
        const struct outcome *outcome = finished_outcome(results, point);
        if (outcome && metric_is_telling(outcome, metric))
            return true;
    }
    return false;
}

bool metric_list_has(const struct metric_list *list, enum metric metric)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == metric)
            return true;
    }
    return false;
}

void metric_list_add(struct metric_list *list, enum metric metric)
{
    if (!metric_list_has(list, metric))
        list->items[list->count++] = metric;
}

bool setting_is_method(const struct setting *setting)
{
    return setting->group == SETTING_SIMULATOR && strcmp(setting->name, "warmup") != 0 &&
           strcmp(setting->name, "tick") != 0;
}

bool grid_compares_methods(const struct grid *grid)
{
    for (size_t i = 0; grid_axis(grid, i); i++) {
        if (setting_is_method(grid_axis(grid, i)))
            return true;
    }
    return false;
}

bool axis_is_numeric(const struct grid *grid, const struct setting *axis)
{
    struct setting_value value = {.type = SETTING_NULL};
    for (size_t point = 0; point < grid_size(grid) && value.type == SETTING_NULL; point++)
        setting_read(axis, grid_point(grid, point), &value);
    return value.type == SETTING_NUMBER;
}

const char *setting_shown(const struct setting *setting, const struct model *model,
                          struct setting_value *value)
{
    setting_read(setting, model, value);
    if (value->type == SETTING_BOOLEAN)
        return strcmp(value->text, "true") == 0 ? "on" : "off";
    if (value->type != SETTING_NULL)
        return value->text;
    const bool is_bound =
        strcmp(setting->name, "limit") == 0 ||
        (strcmp(setting->name, "waiting-room") == 0 && model->limit != UINT64_MAX);
    return is_bound ? setting->initial : NULL;
}

static bool value_speaks_for_itself(const struct setting *setting)
{
    return strcmp(setting->name, "discipline") == 0 || strcmp(setting->name, "algorithm") == 0 ||
           strcmp(setting->name, "engine") == 0;
}

char *point_label(const struct grid *grid, size_t point,
                  bool (*wanted)(const struct setting *axis, const void *context),
                  const void *context)
{
    char *label = strdup("");
    for (size_t i = 0; label && grid_axis(grid, i); i++) {
        const struct setting *axis = grid_axis(grid, i);
        struct setting_value value;
        const char *text = setting_shown(axis, grid_point(grid, point), &value);
        if (!text || !wanted(axis, context))
            continue;
        const bool named = !value_speaks_for_itself(axis);
        char *longer = NULL;
        const int length = asprintf(&longer, "%s%s%s%s%s", label, *label ? ", " : "",
                                    named ? axis->name : "", named ? " " : "", text);
        free(label);
        label = length < 0 ? NULL : longer;
    }
    return label;
}

double os_switches(const struct metrics *metrics)
{
    if (!(metrics->value[METRIC_HANDOFFS] > 0))
        return NAN;
    return metrics->value[METRIC_OS_VOLUNTARY_SWITCHES] +
           metrics->value[METRIC_OS_INVOLUNTARY_SWITCHES];
}

double seconds_per_handoff(const struct metrics *metrics)
{
    const double handoffs = metrics->value[METRIC_HANDOFFS];
    return handoffs > 0 ? metrics->value[METRIC_WALL_SECONDS] / handoffs : NAN;
}

rota_status print_section(FILE *out, struct table *table, struct failure *failure)
{
    fputc('\n', out);
    const rota_status status = table_print(out, table, failure);
    table_destroy(table);
    return status;
}
