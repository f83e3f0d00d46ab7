/* Events, mailboxes, resources, joins, interrupts, time-outs and statistics. */
#include "kernel/stage.h"

static rota_event *event;
static rota_mailbox *mailbox;
static rota_resource *resource;
static rota_pid target;

static rota_sim *open_with_objects(int stage, uint64_t capacity)
{
    rota_sim *sim = stage_open(stage);
    event = rota_event_create(sim, "bell");
    mailbox = rota_mailbox_create(sim, "inbox");
    resource = rota_resource_create(sim, "desk", capacity);
    return sim;
}

static void receive(rota_sim *sim, double timeout)
{
    void *message = NULL;
    const rota_status status = rota_receive(sim, mailbox, &message, timeout);
    if (status == ROTA_OK)
        stage_note(sim, message);
    else
        stage_note_status(sim, status);
}

/*
 * Plays its argument, two characters a step: what to do, then a duration or '-' for none. A capital
 * letter notes that letter.
 */
static void actor(rota_sim *sim, void *arg)
{
    for (const char *step = arg; *step; step += 2) {
        const double time = step[1] == '-' ? ROTA_FOREVER : step[1] - '0';
        rota_status status = ROTA_OK;
        switch (step[0]) {
        case 'h':
            status = rota_hold(sim, time);
            break;
        case 'w':
            status = rota_wait_event(sim, event, time);
            break;
        case 's':
            status = rota_set_event(sim, event);
            break;
        case 'q':
            status = rota_request(sim, resource, time);
            break;
        case 'r':
            status = rota_release(sim, resource);
            break;
        case 'm':
            status = rota_send(sim, mailbox, step[1] == 'x' ? "x" : "y");
            break;
        case 'g':
            receive(sim, time);
            break;
        case 'j':
            status = rota_join(sim, target, time);
            break;
        case 'i':
            status = rota_interrupt(sim, target, "fire");
            break;
        default:
            stage_note(sim, (char[]){step[0], '\0'});
        }
        if (status != ROTA_OK)
            stage_note_status(sim, status);
        if (status == ROTA_INTERRUPTED)
            ck_assert_str_eq(rota_interrupt_cause(sim), "fire");
    }
}

static const struct {
    uint64_t capacity;
    const char *parts[4]; /* the first is the target of joins and interrupts */
    const char *script;
} plays[] = {
    /* An event wakes all its waiters in order, and has no memory. */
    {1, {"w-A-", "w-B-", "h2s-C-w1"}, "C@2 A@2 B@2 timed-out@3 "},
    /* A set at the very time-out wins if it comes first; a spent time-out never fires. */
    {1, {"h2s-", "w2A-", "w9B-h8B-"}, "A@2 B@2 B@10 "},
    {1, {"w2A-", "h2s-"}, "timed-out@2 A@2 "},
    {1, {"w0A-", "B-"}, "timed-out@0 A@0 B@0 "},
    /* Messages keep their order, and go to receivers in theirs. */
    {1, {"mxmyh1g-g-g0"}, "x@1 y@1 timed-out@1 "},
    {1, {"g-A-", "g-B-", "h1mxmyg2"}, "x@1 A@1 y@1 B@1 timed-out@3 "},
    {1, {"g1", "h2mxg0"}, "timed-out@1 x@2 "},
    {1, {"mxmymxg-g-myg-mxg-g-"}, "x@0 y@0 x@0 y@0 x@0 "},
    /* A releaser that asks again goes behind those who wait. */
    {1, {"q-A-h1r-q-A-h1r-", "q-B-h1r-q-B-r-"}, "A@0 B@1 A@2 B@3 "},
    {2, {"q-A-h3r-", "q-B-h1r-", "q-C-h5r-", "q-D-r-"}, "A@0 B@0 C@1 D@3 "},
    /* One who gave up gets nothing, and one who ends gives back all. */
    {1, {"q-h5r-", "q2", "q-C-"}, "timed-out@2 C@5 "},
    {2, {"q-q-h4", "q-q-B-"}, "B@4 "},
    /* Joins. */
    {1, {"h3", "j-B-j-B-", "j1C-"}, "timed-out@1 C@1 B@3 B@3 "},
    /* An interrupt ends any kind of wait, once. */
    {1, {"h9h9A-", "h2i-"}, "interrupted@2 A@11 "},
    {1, {"w5h7A-", "h2i-s-"}, "interrupted@2 A@9 "},
    {1, {"g-", "h2i-mxg0"}, "x@2 interrupted@2 "},
    {1, {"h1q-", "q-h2i-r-q0B-"}, "B@2 interrupted@2 "},
    /* One that comes after the wait is over takes nothing away, and is kept for the next. */
    {1, {"h1q-A-h5r-", "q-h2r-i-"}, "A@2 interrupted@2 "},
    {1, {"i-w-"}, "interrupted@0 "},
    {1, {"A-", "h1i-B-"}, "A@0 B@1 "},
};

enum { PLAY_COUNT = sizeof plays / sizeof plays[0] };

START_TEST(plays_follow_their_scripts)
{
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        rota_sim *sim = open_with_objects(stage, plays[_i].capacity);
        target = rota_spawn(sim, "first", actor, (void *)plays[_i].parts[0]);
        for (int part = 1; part < 4 && plays[_i].parts[part]; part++)
            rota_spawn(sim, "other", actor, (void *)plays[_i].parts[part]);
        stage_close(sim, ROTA_OK, plays[_i].script);
    }
}

START_TEST(the_caller_learns_who_is_blocked_and_can_free_them)
{
    rota_sim *sim = open_with_objects(_i, 1);
    target = rota_spawn(sim, "clerk", actor, "q-h1w-A-");
    rota_spawn(sim, "client", actor, "q-B-");
    rota_spawn(sim, "boss", actor, "j-g-");
    ck_assert_int_eq(rota_run(sim), ROTA_BLOCKED);
    ck_assert_str_eq(rota_message(sim),
                     "at time 1 nothing is left to happen, but process 1 (clerk) "
                     "waits on event \"bell\"; process 2 (client) waits on "
                     "resource \"desk\"; process 3 (boss) waits on process "
                     "\"clerk\"");
    rota_process_info first;
    ck_assert_uint_eq(rota_blocked(sim, &first, 1), 3);
    ck_assert_uint_eq(first.pid, target);
    ck_assert_uint_eq(rota_resource_waiting(resource), 1);

    rota_set_event(sim, event);
    stage_close(sim, ROTA_BLOCKED, "A@1 B@1 ");
}

static void sleeper(rota_sim *sim, void *arg)
{
    (void)arg;
    while (rota_hold(sim, ROTA_FOREVER) == ROTA_INTERRUPTED)
        stage_note(sim, rota_interrupt_cause(sim));
}

START_TEST(a_hold_for_ever_ends_at_each_interrupt_with_its_own_cause)
{
    rota_sim *sim = stage_open(_i);
    const rota_pid pid = rota_spawn(sim, "sleeper", sleeper, NULL);
    ck_assert_int_eq(rota_run_until(sim, ROTA_FOREVER), ROTA_BLOCKED);
    ck_assert_uint_eq(rota_blocked(sim, NULL, 0), 1);
    rota_interrupt(sim, pid, "fire");
    rota_interrupt(sim, pid, "flood");
    stage_close(sim, ROTA_BLOCKED, "fire@0 flood@0 ");
}

START_TEST(an_object_in_use_is_not_destroyed)
{
    rota_sim *sim = open_with_objects(_i, 2);
    rota_spawn(sim, "waiter", actor, "q-w-");
    rota_spawn(sim, "reader", actor, "g-");
    ck_assert_int_eq(rota_run(sim), ROTA_BLOCKED);
    ck_assert_int_eq(rota_event_destroy(sim, event), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_mailbox_destroy(sim, mailbox), ROTA_E_MISUSE);
    ck_assert_int_eq(rota_resource_destroy(sim, resource), ROTA_E_MISUSE);
    ck_assert(rota_recover(sim));

    rota_set_event(sim, event);
    rota_send(sim, mailbox, "late");
    ck_assert_int_eq(rota_event_destroy(sim, event), ROTA_OK);
    ck_assert_int_eq(rota_mailbox_destroy(sim, mailbox), ROTA_OK);
    ck_assert_int_eq(rota_run(sim), ROTA_OK);
    ck_assert_int_eq(rota_resource_destroy(sim, resource), ROTA_OK);
    stage_close(sim, ROTA_OK, "late@0 ");
}

START_TEST(a_tally_keeps_its_digits)
{
    rota_sim *sim = stage_open(1);
    rota_tally *tally = rota_tally_create(sim);
    ck_assert_double_nan(rota_tally_summary(tally).mean);
    rota_tally_add(tally, -5);
    ck_assert_double_nan(rota_tally_summary(tally).deviation);
    rota_tally_reset(tally);
    for (int i = 1; i <= 3; i++)
        rota_tally_add(tally, 1e12 + 2 * i);

    const rota_summary summary = rota_tally_summary(tally);
    ck_assert_uint_eq(summary.count, 3);
    ck_assert_double_eq(summary.mean, 1e12 + 4);
    ck_assert_double_eq(summary.deviation, 2);
    ck_assert_double_eq(summary.min, 1e12 + 2);
    ck_assert_double_eq(summary.max, 1e12 + 6);
    ck_assert_int_eq(rota_tally_add(tally, NAN), ROTA_E_INVALID);
    stage_close(sim, ROTA_E_INVALID, "");
}

START_TEST(a_level_is_weighted_by_time)
{
    rota_sim *sim = stage_open(1);
    rota_level *level = rota_level_create(sim);
    rota_run_until(sim, 1);
    rota_level_set(level, 9);
    rota_level_add(level, -5);
    rota_run_until(sim, 4);

    const rota_summary summary = rota_level_summary(level);
    ck_assert_double_eq_tol(summary.mean, 3, 1e-12);
    ck_assert_double_eq_tol(summary.deviation, sqrt(3), 1e-12);
    ck_assert_double_eq(summary.max, 4);
    rota_level_reset(level);
    rota_run_until(sim, 5);
    ck_assert_double_eq(rota_level_summary(level).mean, 4);
    stage_close(sim, ROTA_OK, "");
}

SUITE(coordination)
{
    tcase_add_loop_test(tests, plays_follow_their_scripts, 0, PLAY_COUNT);
    ADD_STAGED(the_caller_learns_who_is_blocked_and_can_free_them);
    ADD_STAGED(a_hold_for_ever_ends_at_each_interrupt_with_its_own_cause);
    ADD_STAGED(an_object_in_use_is_not_destroyed);
    tcase_add_test(tests, a_tally_keeps_its_digits);
    tcase_add_test(tests, a_level_is_weighted_by_time);
}
