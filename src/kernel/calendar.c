#include "kernel/calendar.h"

void rota_calendar_init(struct calendar *calendar)
{
    *calendar = (struct calendar){.later.indexed = true};
    for (enum urgency urgency = 0; urgency < URGENCY_COUNT; urgency++)
        calendar->due[urgency].end = &calendar->due[urgency].first;
}

void rota_calendar_destroy(struct calendar *calendar)
{
    rota_heap_destroy(&calendar->later);
}

bool rota_calendar_enrol(struct calendar *calendar)
{
    if (!heap_reserve(&calendar->later, calendar->enrolled + 1))
        return false;
    calendar->enrolled++;
    return true;
}

void rota_calendar_cancel(struct calendar *calendar, struct entry *entry)
{
    if (entry->place == ENTRY_LATER) {
        rota_heap_remove(&calendar->later, entry->heap_index);
    } else if (entry->place == ENTRY_NOW) {
        struct entry_queue *queue = &calendar->due[entry->urgency];
        struct entry **link = &queue->first;
        while (*link != entry)
            link = &(*link)->next;
        *link = entry->next;
        if (!entry->next)
            queue->end = link;
    }
    entry->place = ENTRY_NOWHERE;
}

void rota_calendar_open_instant(struct calendar *calendar, struct entry *first)
{
    calendar_add_now(calendar, first, first->urgency);
    while (heap_first_key(&calendar->later) == calendar->now) {
        struct entry *entry = heap_pop(&calendar->later);
        calendar_add_now(calendar, entry, entry->urgency);
    }
}

void rota_calendar_put_back(struct calendar *calendar, struct entry *entry)
{
    struct entry_queue *queue = &calendar->due[entry->urgency];
    entry->place = ENTRY_NOW;
    entry->next = queue->first;
    queue->first = entry;
    if (!entry->next)
        queue->end = &entry->next;
}

rota_ticks rota_calendar_time_of(const struct calendar *calendar, const struct entry *entry)
{
    if (entry->place == ENTRY_LATER)
        return calendar->later.items[entry->heap_index].key;
    return entry->place == ENTRY_NOW ? calendar->now : ROTA_NEVER;
}

/* The smallest item of the heap that comes after `floor`, or the smallest of all for NULL. */
static const struct entry *first_later(const struct heap *later, const struct heap_item *floor)
{
    const struct heap_item *best = NULL;
    for (size_t i = 0; i < later->size; i++) {
        const struct heap_item *item = &later->items[i];
        if ((!floor || heap_precedes(*floor, *item)) && (!best || heap_precedes(*item, *best)))
            best = item;
    }
    return best ? best->owner : NULL;
}

const struct entry *rota_calendar_after(const struct calendar *calendar, const struct entry *entry)
{
    if (entry && entry->place == ENTRY_LATER)
        return first_later(&calendar->later, &calendar->later.items[entry->heap_index]);
    if (entry && entry->next)
        return entry->next;
    for (size_t urgency = entry ? entry->urgency + 1 : 0; urgency < URGENCY_COUNT; urgency++) {
        if (calendar->due[urgency].first)
            return calendar->due[urgency].first;
    }
    return first_later(&calendar->later, NULL);
}
