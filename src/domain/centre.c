/*
 * Joins a station to the kernel: its jobs are processes, and its events are in the calendar. There
 * is no current process during any call into the station, so a discipline that waits is refused.
 */
#include "domain/centre.h"

#include "kernel/owner.h"

static void resume(void *context, rota_job *job)
{
    struct calendar *calendar = context;
    struct entry *entry = &((struct visitor *)job)->process->entry;
    if (entry->place == ENTRY_NOWHERE) /* a discipline may wake a job and then finish it */
        calendar_add_now(calendar, entry, URGENCY_DEPARTURE);
}

/* The station's state is no longer sound, so there is no recovering from this. */
OUT_OF_LINE static void fail(rota_centre *centre)
{
    const struct failure *failure = &centre->station.failure;
    rota_sim_fail(centre->sim, failure->status, "with %zu jobs at centre \"%s\", %s",
                  (size_t)centre->station.admitted + centre->station.waiting_room.length,
                  centre->name, failure->message);
    centre->sim->broken = true;
}

/* Processors are assigned only once every arrival of this instant has been seen. */
HOT_INLINE void dispatch_last(rota_centre *centre)
{
    struct entry *timer = &centre->timer;
    if (timer->place == ENTRY_NOW && timer->urgency == URGENCY_LAST)
        return;
    if (timer->place != ENTRY_NOWHERE)
        rota_calendar_cancel(&centre->sim->calendar, timer);
    calendar_add_now(&centre->sim->calendar, timer, URGENCY_LAST);
}

/*
 * The timer has two roles, told apart by its urgency. As a departure it advances the station, and
 * comes again last in the same instant. Then it dispatches, and books the next departure.
 */
static void on_timer(void *owner)
{
    rota_centre *centre = owner;
    rota_station *station = &centre->station;
    rota_sim *sim = centre->sim;
    struct calendar *calendar = &sim->calendar;

    if (centre->timer.urgency == URGENCY_LAST) {
        const rota_ticks now = calendar->now;
        station_dispatch(station, now,
                         centre->announced > now ? centre->announced : ROTA_TICKS_MAX);
        if (RARELY(station->failure.status != ROTA_OK)) {
            fail(centre);
            return;
        }
        if (!station->booked) {
            if (centre->may_not_come && station->next_event != ROTA_NEVER)
                calendar_add(calendar, &centre->timer, centre->announced, URGENCY_LAST);
            return;
        }
        if (!skip_to(sim, station->booked)) {
            calendar_add(calendar, &centre->timer, station->booked, URGENCY_DEPARTURE);
            return;
        }
    }
    station_advance(station, calendar->now);
    calendar_add_now(calendar, &centre->timer, URGENCY_LAST);
}

static void release(void *object)
{
    rota_centre *centre = object;
    struct process *current = centre->sim->current;
    centre->sim->current = NULL;
    rota_station_destroy(&centre->station);
    centre->sim->current = current;
}

rota_centre *rota_centre_open(rota_sim *sim, const char *name, const struct station_spec *spec,
                              const rota_observer *observer)
{
    rota_centre *centre = rota_owned_create(sim, sizeof *centre, release);
    if (!centre)
        return NULL;
    centre->sim = sim;
    centre->timer = (struct entry){.fire = on_timer, .owner = centre, .name = centre->name};
    rota_name_copy(centre->name, name);

    const struct station_driver driver = {.resume = resume,
                                          .context = &sim->calendar,
                                          .observer = observer ? observer : &sim->observer,
                                          .sim = sim,
                                          .name = centre->name};
    struct process *current = sim->current;
    sim->current = NULL;
    const bool made = rota_station_init(&centre->station, spec, &driver);
    sim->current = current;
    if (made && rota_calendar_enrol(&sim->calendar))
        return centre;
    rota_owned_destroy(centre);
    rota_sim_fail(sim, ROTA_E_MEMORY, "out of memory");
    return NULL;
}

bool rota_centre_enter(rota_centre *centre, struct visitor *visitor)
{
    rota_sim *sim = centre->sim;
    struct process *self = sim->current;
    visitor->job.arrival = sim->calendar.now;
    visitor->job.pid = self->pid;
    visitor->process = self;

    sim->current = NULL;
    const bool stays = station_arrive(&centre->station, &visitor->job);
    sim->current = self;
    if (RARELY(centre->station.failure.status != ROTA_OK))
        fail(centre);
    if (centre->station.open || !centre->station.booked)
        dispatch_last(centre);
    return stays;
}

void rota_centre_catch_up(rota_centre *centre)
{
    rota_sim *sim = centre->sim;
    struct process *current = sim->current;
    const bool in_callback = sim->running && !current;
    if (in_callback || sim->broken)
        return;

    sim->current = NULL;
    station_advance(&centre->station, sim->calendar.now);
    sim->current = current;
    dispatch_last(centre);
}
