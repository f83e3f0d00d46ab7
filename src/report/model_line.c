/* Names the discipline and the settings that shape its schedule. */
#include "report/model_line.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 2, 3))) static void append(char text[MODEL_LINE_SIZE],
                                                         const char *format, ...)
{
    size_t used = strlen(text);
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, MODEL_LINE_SIZE - used, format, values);
    va_end(values);
}

const char *model_line(const struct model *model, char text[MODEL_LINE_SIZE])
{
    char number[DECIMAL_TEXT_SIZE];
    uint32_t traits = model->discipline->traits;
    snprintf(text, MODEL_LINE_SIZE, "%s on %" PRIu32 " processor%s", model->discipline->discipline,
             model->cpus, model->cpus == 1 ? "" : "s");
    if (traits & TRAIT_QUANTUM)
        append(text, ", quantum %s", decimal_format(model->quantum, number));
    if ((traits & TRAIT_QUANTUM) && model->insert == ROTA_INSERT_TOP)
        append(text, ", top-in");
    if (traits & TRAIT_WINDOW)
        append(text, ", window %s", decimal_format(model->window, number));
    if (model->switch_cost.digits != 0)
        append(text, ", switch cost %s", decimal_format(model->switch_cost, number));
    if (model->limit != UINT64_MAX)
        append(text, ", limit %" PRIu64, model->limit);
    if (model->waiting_room != UINT64_MAX)
        append(text, ", waiting room %" PRIu64, model->waiting_room);
    return text;
}
