#include "domain/lockstep/slots.h"

void rota_slots_init(struct slots *slots, rota_station *station, pool_lister *list)
{
    const rota_setup *setup = &station->spec.setup;
    *slots = (struct slots){.station = station,
                            .cpus = setup->cpus,
                            .quantum = divisor_of(setup->quantum),
                            .length = divisor_of(ticks_add(setup->quantum, setup->switch_cost)),
                            .list = list};
}

void rota_slots_show_slices(struct slots *slots, int64_t count)
{
    rota_station *station = slots->station;
    const size_t width = slots_width(slots);
    const size_t turns = (size_t)count * width;
    const size_t listed = turns < slots->size ? turns : slots->size;
    int64_t slot = rota_show_rounds_unseen(station, slots_end(slots, 1), slots->length.value);
    if (slot >= count || !rota_show_wants_slices(station, slots_end(slots, slot)))
        return;
    rota_queued *listing = rota_show_listing(station, listed);
    if (!listing)
        return;

    slots->list(slots, listing, listed);
    for (; slot < count && rota_show_wants_slices(station, slots_end(slots, slot)); slot++) {
        const rota_ticks end = slots_end(slots, slot + 1);
        for (uint32_t cpu = 0; cpu < width; cpu++) {
            const rota_job *job = listing[((size_t)slot * width + cpu) % slots->size].job;
            rota_show_slice(station, (struct slice){job, cpu, slots_end(slots, slot),
                                                    end - slots->quantum.value, end});
        }
    }
}

void rota_slots_show_pool(struct slots *slots, rota_ticks now)
{
    rota_queued *listing = rota_show_listing(slots->station, slots->size);
    if (!listing)
        return;
    slots->list(slots, listing, slots->size);
    for (size_t i = 0; i < slots->size; i++)
        listing[i].remaining *= slots->quantum.value;

    const rota_ticks end = slots_end(slots, 1);
    const bool inside_slot = now < slots->prev_clock;
    rota_show_queue(slots->station, slots->size,
                    inside_slot ? "as it will be when the present slot ends" : NULL);
    for (uint32_t cpu = 0; !inside_slot && cpu < slots_width(slots); cpu++)
        rota_show_choice(
            slots->station,
            (struct slice){listing[cpu].job, cpu, now, end - slots->quantum.value, end},
            "next in the pool");
}
