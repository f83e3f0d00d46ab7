/* Each misuse of the library has the result that its header promises. */
#include <string.h>

#include "kernel/stage.h"

static rota_sim *stranger;

static rota_status misuse(rota_sim *sim, int which)
{
    switch (which) {
    case 0:
        return rota_hold(sim, -1);
    case 1:
        return rota_hold(sim, NAN);
    case 2:
        return rota_hold(sim, 1e300);
    case 3:
        return rota_hold(sim, 4611686018);
    case 4:
        return rota_release(sim, rota_resource_create(sim, "desk", 1));
    case 5:
        return rota_wait_event(sim, rota_event_create(sim, "bell"), -2);
    case 6:
        return rota_wait_event(sim, NULL, 1);
    case 7:
        return rota_wait_event(sim, rota_event_create(stranger, "theirs"), 1);
    case 8:
        return rota_join(sim, rota_self(sim), ROTA_FOREVER);
    case 9:
        return rota_join(sim, 0, ROTA_FOREVER);
    case 10:
        return rota_run(sim);
    case 11:
        return rota_destroy(sim);
    case 12:
        return rota_serve(sim, rota_centre_create(sim, "cpu", NULL), -3);
    default:
        return rota_request(sim, rota_resource_create(sim, "none", 0), 1);
    }
}

static const struct {
    rota_status status;
    const char *cause;
} verdicts[] = {
    {ROTA_E_INVALID, "a hold must be 0 or more, not -1"},
    {ROTA_E_INVALID, "nan"},
    {ROTA_E_RANGE, "a hold of 1e+300"},
    {ROTA_E_RANGE, "coarser tick"},
    {ROTA_E_MISUSE, "resource \"desk\", which it does not hold"},
    {ROTA_E_INVALID, "a time-out must be 0 or more, not -2"},
    {ROTA_E_INVALID, "the event is NULL"},
    {ROTA_E_MISUSE, "another simulation"},
    {ROTA_E_MISUSE, "its own end"},
    {ROTA_E_INVALID, "0 is not a process"},
    {ROTA_E_MISUSE, "already running"},
    {ROTA_E_MISUSE, "while it runs"},
    {ROTA_E_INVALID, "a service must be 0 or more, not -3"},
    {ROTA_E_INVALID, "capacity"},
};

/* It ignores every status, and would loop for ever if the run did not stop it. */
static void careless(rota_sim *sim, void *which)
{
    rota_hold(sim, 2);
    for (;;) {
        ck_assert_int_eq(misuse(sim, *(int *)which), verdicts[*(int *)which].status);
        rota_hold(sim, 0);
    }
}

START_TEST(a_failure_stops_the_run_and_names_its_cause)
{
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        stranger = rota_create(NULL);
        rota_sim *sim = stage_open(stage);
        rota_spawn(sim, "careless", careless, &_i);
        ck_assert_int_eq(rota_run(sim), verdicts[_i].status);
        const char *message = rota_message(sim);
        ck_assert_msg(strstr(message, "at time 2, in process 1 (careless): ") == message &&
                          strstr(message, verdicts[_i].cause),
                      "%s", message);
        stage_close(sim, verdicts[_i].status, "");
        rota_destroy(stranger);
    }
}

static void careful(rota_sim *sim, void *recovers)
{
    stage_note_status(sim, rota_hold(sim, -1));
    if (*(bool *)recovers)
        rota_recover(sim);
    stage_note_status(sim, rota_hold(sim, 1));
}

START_TEST(a_process_or_the_caller_can_recover)
{
    for (int inside = 0; inside < 2; inside++) {
        rota_sim *sim = stage_open(_i);
        rota_spawn(sim, "careful", careful, &(bool){inside});
        ck_assert_int_eq(rota_run(sim), inside ? ROTA_OK : ROTA_E_INVALID);
        ck_assert(rota_recover(sim));
        ck_assert_str_eq(rota_message(sim), "");
        stage_close(sim, ROTA_OK, "invalid@0 ok@1 ");
    }
}

START_TEST(only_a_process_can_wait)
{
    rota_sim *sim = stage_open(_i);
    rota_resource *resource = rota_resource_create(sim, "desk", 1);
    ck_assert_int_eq(rota_hold(sim, 1), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_wait_event(sim, rota_event_create(sim, ""), 1), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_receive(sim, rota_mailbox_create(sim, ""), NULL, 1), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_request(sim, resource, 1), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_release(sim, resource), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_serve(sim, rota_centre_create(sim, "", NULL), 1), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_exit(sim), ROTA_E_MISUSE);
    ck_assert_uint_eq(rota_self(sim), 0);
    stage_close(sim, ROTA_E_MISUSE, "");
}

static void meddle(const rota_sim *sim, const rota_notice *notice, void *own_sim)
{
    (void)notice;
    stage_note_status(sim, rota_hold(own_sim, 1));
}

static void customer(rota_sim *sim, void *centre)
{
    rota_serve(sim, centre, 1);
}

START_TEST(an_observer_cannot_wait)
{
    static const uint32_t kinds[] = {ROTA_SEE_EXIT, ROTA_SEE_ARRIVAL, ROTA_SEE_COMPLETION};
    rota_sim *sim = stage_open(0);
    rota_observe(sim, &(rota_observer){meddle, sim, kinds[_i]});
    rota_spawn(sim, "customer", customer, rota_centre_create(sim, "cpu", NULL));
    stage_close(sim, ROTA_E_MISUSE, kinds[_i] == ROTA_SEE_ARRIVAL ? "misuse@0 " : "misuse@1 ");
}

static void trespasser(rota_sim *sim, void *outer)
{
    stage_note_status(sim, rota_hold(outer, 1));
    stage_note_status(sim, rota_exit(outer));
}

static void host(rota_sim *outer, void *arg)
{
    (void)arg;
    rota_sim *inner = rota_create(NULL);
    rota_spawn(inner, "trespasser", trespasser, outer);
    stage_note_status(inner, rota_run(inner));
    rota_destroy(inner);
}

START_TEST(a_process_of_a_nested_simulation_cannot_wait_in_the_outer_one)
{
    rota_sim *sim = stage_open(_i);
    rota_spawn(sim, "host", host, NULL);
    stage_close(sim, ROTA_E_MISUSE, "misuse@0 misuse@0 ok@0 ");
}

START_TEST(bad_options_give_a_simulation_that_says_why)
{
    static const rota_options bad[] = {
        {.tick = -1}, {.tick = NAN}, {.stack_size = 100}, {.engine = (rota_engine)7}};
    static const char *const causes[] = {"not -1", "nan", "not 100", "engine 7"};
    rota_sim *sim = rota_create(&bad[_i]);
    ck_assert_ptr_nonnull(strstr(rota_message(sim), causes[_i]));
    ck_assert(!rota_recover(sim));
    rota_spawn(sim, "customer", customer, NULL);
    ck_assert_int_eq(rota_run(sim), ROTA_E_INVALID);
    rota_destroy(sim);
}

START_TEST(a_simulation_that_could_not_be_made_is_safe_to_use)
{
    ck_assert_uint_eq(rota_spawn(NULL, "customer", customer, rota_centre_create(NULL, "", NULL)),
                      0);
    ck_assert_ptr_null(rota_resource_create(NULL, "", 0));
    ck_assert_int_eq(rota_set_event(NULL, rota_event_create(NULL, "")), ROTA_E_INVALID);
    ck_assert_int_eq(rota_tally_add(rota_tally_create(NULL), 1), ROTA_E_INVALID);
    ck_assert_int_eq(rota_hold(NULL, 1), ROTA_E_INVALID);
    ck_assert_int_eq(rota_run(NULL), ROTA_E_MEMORY);
    ck_assert_str_eq(rota_message(NULL), "out of memory");
    ck_assert_int_eq(rota_destroy(NULL), ROTA_OK);
}

SUITE(misuse)
{
    tcase_add_loop_test(tests, a_failure_stops_the_run_and_names_its_cause, 0,
                        sizeof verdicts / sizeof verdicts[0]);
    ADD_STAGED(a_process_or_the_caller_can_recover);
    ADD_STAGED(only_a_process_can_wait);
    tcase_add_loop_test(tests, an_observer_cannot_wait, 0, 3);
    ADD_STAGED(a_process_of_a_nested_simulation_cannot_wait_in_the_outer_one);
    tcase_add_loop_test(tests, bad_options_give_a_simulation_that_says_why, 0, 4);
    tcase_add_test(tests, a_simulation_that_could_not_be_made_is_safe_to_use);
}
