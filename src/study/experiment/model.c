/* Turns a model into a run: times into ticks, and its workload into a feed of jobs. */
#include "study/experiment/model.h"

bool model_has(const struct model *model, enum trait trait)
{
    return (model->discipline->traits & (uint32_t)trait) != 0;
}

bool model_has_deadlines(const struct model *model)
{
    return model->file ? job_file_summary(model->file)->has_deadlines
                       : model->workload.deadline || model->workload.deadline_factor;
}

bool model_has_priorities(const struct model *model)
{
    return model->file ? job_file_summary(model->file)->has_priorities
                       : model->workload.priority != NULL;
}

uint64_t model_jobs(const struct model *model)
{
    return model->file ? job_file_summary(model->file)->jobs : model->workload.jobs;
}

double model_stretch(const struct model *model)
{
    if (!model->file || model->load == 0)
        return 1;
    const struct job_file_summary *file = job_file_summary(model->file);
    const double span = file->last_arrival - file->first_arrival;
    return file->total_service / (model->cpus * span * model->load);
}

double model_expected_remaining(const struct model *model, double attained)
{
    return model->list ? job_list_expected_remaining(model->list, attained)
                       : workload_expected_remaining(&model->workload, attained);
}

static double expected_remaining(void *context, double attained)
{
    return model_expected_remaining(context, attained);
}

/* The grid has checked that each time which the discipline uses is a whole number of ticks. */
static rota_ticks ticks_of(const struct model *model, struct decimal time)
{
    rota_ticks ticks = 0;
    decimal_to_ticks(time, model->tick, &ticks);
    return ticks;
}

static rota_setup setup_of(const struct model *model)
{
    const struct decimal inverse_scale = {.digits = 1, .exponent = -model->tick.exponent};
    return (rota_setup){
        .cpus = model->cpus,
        .quantum = model_has(model, TRAIT_QUANTUM) ? ticks_of(model, model->quantum) : 1,
        .tie = model->tie,
        .insert = model->insert,
        .switch_cost = ticks_of(model, model->switch_cost),
        .switch_on = model->switch_on,
        .window = ticks_of(model, model->window),
        .window_late = model->window_late,
        .high_priority_first = model->high_priority_first,
        .expected_remaining = expected_remaining,
        .ticks_per_unit = decimal_to_double(inverse_scale) / (double)model->tick.digits,
        .context = (void *)model,
    };
}

static struct run_spec spec_of(const struct model *model, const struct model_hooks *hooks)
{
    return (struct run_spec){
        .discipline = model->discipline,
        .setup = setup_of(model),
        .limit = model->limit,
        .waiting_room = model->waiting_room,
        .warmup = model->warmup,
        .engine = model->engine,
        .kernel = {.scheduler = model->scheduler,
                   .stack_size = model->stack_size,
                   .pinning = model->pin ? hooks->pinning : ROTA_PIN_NONE,
                   .core = hooks->core,
                   .policy = model->policy},
        .look_ahead = model->look_ahead,
        .on_job = hooks->on_job,
        .context = hooks->context,
        .observer = hooks->observer,
        .control = hooks->control,
    };
}

rota_status model_run(const struct model *model, uint64_t replication,
                      const struct model_hooks *hooks, struct run_result *result,
                      struct failure *failure)
{
    static const struct model_hooks no_hooks;
    if (!hooks)
        hooks = &no_hooks;
    struct run_spec spec = spec_of(model, hooks);

    if (model->list) {
        struct job_list_cursor cursor;
        spec.feed = job_list_feed(&cursor, model->list, model_stretch(model));
        return run_simulation(&spec, result, failure);
    }

    struct generator *generator = generator_create(&model->workload, replication, model->tick);
    if (!generator)
        return rota_fail_memory(failure);
    spec.feed = generator_feed(generator);
    const rota_status status = run_simulation(&spec, result, failure);
    if (hooks->raised_services)
        *hooks->raised_services = generator_raised_services(generator);
    generator_destroy(generator);
    return status;
}
