/* Step 6: a discipline of one's own. The newest job runs, and pushes the others down a stack. */
#include <rota/rota.h>
#include <stdio.h>
#include <stdlib.h>

struct stack {
    rota_station *station;
    rota_job *top;    /* the job that runs; the others hang from its `next` */
    rota_ticks since; /* its service is accounted for up to here */
};

static void *create(rota_station *station, const rota_setup *setup)
{
    (void)setup;
    struct stack *stack = malloc(sizeof *stack);
    if (stack)
        *stack = (struct stack){.station = station};
    return stack;
}

static void advance(void *state, rota_ticks now)
{
    struct stack *stack = state;
    rota_job *job = stack->top;
    if (!job)
        return;
    job->remaining -= now - stack->since;
    if (job->remaining == 0) {
        stack->top = job->next;
        rota_finish(stack->station, job);
    }
}

static bool admit(void *state, rota_job *job, rota_ticks now)
{
    (void)now;
    struct stack *stack = state;
    job->next = stack->top;
    stack->top = job;
    return true;
}

static rota_ticks dispatch(void *state, rota_ticks now)
{
    struct stack *stack = state;
    rota_job *job = stack->top;
    if (!job)
        return ROTA_NEVER;
    if (job->start == ROTA_NEVER)
        job->start = now;
    stack->since = now;
    return now + job->remaining;
}

static const rota_discipline newest_first = {
    .create = create, .destroy = free, .advance = advance, .admit = admit, .dispatch = dispatch};

struct job {
    const char *name;
    double arrival;
    double service;
    rota_centre *cpu;
};

static void job(rota_sim *sim, void *arg)
{
    const struct job *self = arg;
    rota_hold(sim, self->arrival);
    rota_visit visit = {.service = self->service};
    if (rota_serve_visit(sim, self->cpu, &visit) == ROTA_OK)
        printf("%-3s  %7g  %7g  %5g  %10g\n", self->name, self->arrival, self->service, visit.start,
               visit.completion);
}

int main(void)
{
    rota_sim *sim = rota_create(NULL);
    rota_centre_options options = {.custom = &newest_first};
    rota_centre *cpu = rota_centre_create(sim, "cpu", &options);

    struct job jobs[] = {{"A", 0, 5, cpu}, {"B", 1, 3, cpu}, {"C", 2, 1, cpu}, {"D", 12, 2, cpu}};
    for (size_t i = 0; i < sizeof jobs / sizeof jobs[0]; i++)
        rota_spawn(sim, jobs[i].name, job, &jobs[i]);

    printf("job  arrival  service  start  completion\n");
    rota_status status = rota_run(sim);
    if (status != ROTA_OK)
        fprintf(stderr, "%s\n", rota_message(sim));
    rota_destroy(sim);
    return status != ROTA_OK;
}
