/* The scheduler, the clock, and the lives of processes. */
#include "base/dice.h"
#include "kernel/calendar.h"
#include "kernel/stage.h"

/* The argument is a name, then one digit for each hold. */
static void holder(rota_sim *sim, void *arg)
{
    const char *plan = arg;
    for (const char *hold = plan + 1; *hold; hold++) {
        rota_hold(sim, *hold - '0');
        stage_note(sim, (char[]){plan[0], '\0'});
    }
}

START_TEST(equal_times_run_in_the_order_of_scheduling)
{
    rota_sim *sim = stage_open(_i);
    rota_spawn(sim, "a", holder, "a1203");
    rota_spawn(sim, "b", holder, "b30");
    rota_spawn(sim, "c", holder, "c06");
    stage_close(sim, ROTA_OK, "c@0 a@1 b@3 a@3 b@3 a@3 c@6 a@6 ");
}

START_TEST(a_process_that_is_next_anyway_hands_off_to_nobody)
{
    rota_sim *sim = stage_open(_i);
    rota_spawn(sim, "a", holder, "a9");
    rota_spawn(sim, "b", holder, "b1111");
    ck_assert_int_eq(rota_run(sim), ROTA_OK);
    ck_assert_uint_eq(rota_count(sim).handoffs, _i < 2 ? 2 : 4);
    stage_close(sim, ROTA_OK, "b@1 b@2 b@3 b@4 a@9 ");
}

START_TEST(pausing_changes_neither_order_nor_counts)
{
    uint64_t handoffs[2];
    for (int pauses = 0; pauses < 2; pauses++) {
        rota_sim *sim = stage_open(_i);
        rota_spawn(sim, "a", holder, "a1113");
        rota_spawn(sim, "b", holder, "b24");
        for (int half = 0; pauses && half < 11; half++) {
            ck_assert_int_eq(rota_run_until(sim, half / 2.0), ROTA_OK);
            ck_assert_double_eq(rota_now(sim), half / 2.0);
        }
        ck_assert_int_eq(rota_run(sim), ROTA_OK);
        handoffs[pauses] = rota_count(sim).handoffs;
        stage_close(sim, ROTA_OK, "a@1 b@2 a@2 a@3 b@6 a@6 ");
    }
    ck_assert_uint_eq(handoffs[0], handoffs[1]);
}

START_TEST(a_run_includes_its_end_and_nothing_later)
{
    rota_sim *sim = stage_open(_i);
    rota_spawn(sim, "a", holder, "a201");
    ck_assert_int_eq(rota_run_until(sim, 2), ROTA_OK);
    stage_note(sim, "paused");
    ck_assert_int_eq(rota_run_until(sim, 1), ROTA_E_INVALID);
    ck_assert(rota_recover(sim));
    stage_close(sim, ROTA_OK, "a@2 a@2 paused@2 a@3 ");
}

static void tenths(rota_sim *sim, void *arg)
{
    (void)arg;
    for (int i = 0; i < 3; i++)
        rota_hold(sim, 0.1);
    ck_assert_double_eq(rota_now(sim), 0.3);
    rota_hold(sim, 1e-30);
    ck_assert_double_eq(rota_now(sim), 0.300000001);
    ck_assert_uint_eq(rota_count(sim).raised_durations, 1);
}

START_TEST(time_is_exact_and_never_vanishes)
{
    rota_sim *sim = rota_create(&(rota_options){.tick = 1e-9});
    rota_spawn(sim, "tenths", tenths, NULL);
    ck_assert_int_eq(rota_run(sim), ROTA_OK);
    ck_assert_double_gt(rota_now(sim), 0.3);
    rota_destroy(sim);
}

static void quitter(rota_sim *sim, void *arg)
{
    stage_note(sim, arg);
    rota_exit(sim);
    stage_note(sim, "unreachable");
}

static void parent(rota_sim *sim, void *arg)
{
    (void)arg;
    rota_pid earlier = 0;
    for (int i = 0; i < 3; i++) {
        const rota_pid child = rota_spawn(sim, "child", quitter, "child");
        ck_assert_uint_ne(child, earlier);
        if (earlier) /* its thread now belongs to `child`, which must not notice */
            ck_assert_int_eq(rota_join(sim, earlier, 0), ROTA_OK);
        rota_hold(sim, 1);
        earlier = child;
    }
}

START_TEST(exit_ends_a_process_and_its_thread_is_used_again)
{
    rota_sim *sim = stage_open(_i);
    rota_spawn(sim, "parent", parent, NULL);
    ck_assert_int_eq(rota_run(sim), ROTA_OK);
    ck_assert_uint_eq(rota_count(sim).peak_processes, 2);
    ck_assert_uint_eq(rota_count(sim).live_processes, 0);
    stage_close(sim, ROTA_OK, "child@0 child@1 child@2 ");
}

START_TEST(destroying_runs_no_more_of_any_process)
{
    rota_sim *sim = stage_open(_i);
    rota_spawn(sim, "ends", holder, "e1");
    rota_spawn(sim, "holds", holder, "h9");
    ck_assert_int_eq(rota_run_until(sim, 5), ROTA_OK);
    rota_spawn(sim, "reuses", holder, "r0");
    rota_spawn(sim, "never starts", holder, "n0");
    rota_spawn(sim, NULL, NULL, NULL); /* so that the run below does nothing */
    stage_close(sim, ROTA_E_INVALID, "e@1 ");
}

START_TEST(the_calendar_is_listed_in_order)
{
    rota_sim *sim = stage_open(_i);
    rota_spawn(sim, "late", holder, "a9");
    rota_spawn(sim, "early", holder, "b3");
    rota_spawn(sim, "early too", holder, "c3");
    rota_run_until(sim, 1);
    rota_spawn(sim, "a name which is cut before the é", holder, "d");

    rota_process_info list[4];
    ck_assert_uint_eq(rota_calendar(sim, NULL, 0), 4);
    ck_assert_uint_eq(rota_calendar(sim, list, 4), 4);
    for (int i = 0; i < 4; i++)
        stage_note(sim, list[i].name);
    ck_assert_str_eq(list[3].state, "hold");
    ck_assert_double_eq(rota_time_of(sim, list[3].due), 9);
    rota_spawn(sim, "a name that is cut before the é", holder, "e");
    rota_calendar(sim, list, 2);
    ck_assert_str_eq(list[1].name, "a name that is cut before the ");
    stage_close(sim, ROTA_OK,
                "a name which is cut before the @1 early@1 early too@1 late@1 b@3 c@3 a@9 ");
}

static void note_handoff(const rota_sim *sim, const rota_notice *notice, void *context)
{
    (void)context;
    stage_note(sim, notice->kind == ROTA_SEE_EXIT ? "exit" : notice->to.name);
}

START_TEST(an_observer_sees_each_handoff)
{
    rota_sim *sim = stage_open(_i);
    rota_observe(sim, &(rota_observer){note_handoff, .kinds = ROTA_SEE_HANDOFF | ROTA_SEE_EXIT});
    rota_spawn(sim, "A", holder, "a2");
    rota_spawn(sim, "B", holder, "b1");
    stage_close(sim, ROTA_OK,
                _i < 2 ? "B@0 b@1 exit@1 A@2 a@2 exit@2 "
                       : "scheduler@0 B@0 b@1 exit@1 scheduler@2 A@2 a@2 exit@2 ");
}

START_TEST(the_calendar_orders_by_time_urgency_and_sequence_with_cancellations)
{
    enum { COUNT = 400 };
    static struct entry entries[COUNT];
    int64_t order[COUNT];
    uint64_t dice = 3;
    struct calendar calendar;
    rota_calendar_init(&calendar);
    for (int64_t i = 0; i < COUNT; i++) {
        const rota_ticks time = roll(&dice, 0, 12);
        const int64_t urgency = roll(&dice, 0, URGENCY_LAST);
        order[i] = (time * URGENCY_COUNT + urgency) * COUNT + i;
        ck_assert(rota_calendar_enrol(&calendar));
        calendar_add(&calendar, &entries[i], time, (enum urgency)urgency);
        if (i % 4 == 3)
            rota_calendar_cancel(&calendar, &entries[i - roll(&dice, 0, 3)]);
    }

    int64_t latest = -1;
    int taken = 0;
    for (struct entry *entry; (entry = calendar_take(&calendar, ROTA_NEVER)); taken++) {
        ck_assert_int_gt(order[entry - entries], latest);
        latest = order[entry - entries];
        ck_assert_int_eq(calendar.now, latest / COUNT / URGENCY_COUNT);
    }
    ck_assert_int_eq(taken, COUNT - COUNT / 4);
    rota_calendar_destroy(&calendar);
}

START_TEST(a_last_entry_waits_until_the_run_may_pass_its_instant)
{
    struct calendar calendar;
    struct entry entry = {0};
    rota_calendar_init(&calendar);
    ck_assert(rota_calendar_enrol(&calendar));
    calendar_add(&calendar, &entry, 5, URGENCY_LAST);
    ck_assert_ptr_null(calendar_take(&calendar, 5));
    ck_assert_ptr_eq(calendar_take(&calendar, 6), &entry);
    rota_calendar_destroy(&calendar);
}

SUITE(schedule)
{
    tcase_add_test(tests, a_last_entry_waits_until_the_run_may_pass_its_instant);
    ADD_STAGED(equal_times_run_in_the_order_of_scheduling);
    ADD_STAGED(a_process_that_is_next_anyway_hands_off_to_nobody);
    ADD_STAGED(pausing_changes_neither_order_nor_counts);
    ADD_STAGED(a_run_includes_its_end_and_nothing_later);
    tcase_add_test(tests, time_is_exact_and_never_vanishes);
    ADD_STAGED(exit_ends_a_process_and_its_thread_is_used_again);
    ADD_STAGED(destroying_runs_no_more_of_any_process);
    ADD_STAGED(the_calendar_is_listed_in_order);
    ADD_STAGED(an_observer_sees_each_handoff);
    tcase_add_test(tests, the_calendar_orders_by_time_urgency_and_sequence_with_cancellations);
}
