/* Many processes alive at once. */
#include <string.h>

#include "kernel/stage.h"
#include "threads/fiber_config.h"

static void sleeper(rota_sim *sim, void *woken)
{
    rota_hold(sim, 1);
    ++*(uint64_t *)woken;
}

START_TEST(a_crowd_runs_or_names_the_limit_in_its_way)
{
    const uint64_t wanted = FIBER_ASAN || FIBER_TSAN  ? 200
                            : _i == ROTA_ENGINE_FIBER ? 100000
                                                      : 3000;
    uint64_t spawned = 0;
    uint64_t woken = 0;
    rota_sim *sim = stage_open(_i);
    while (spawned < wanted && rota_spawn(sim, "sleeper", sleeper, &woken))
        spawned++;
    if (spawned < wanted) {
        ck_assert_ptr_nonnull(strstr(rota_message(sim), "vm.max_map_count"));
        ck_assert(rota_recover(sim));
    }
    ck_assert_uint_ge(spawned, 200);
    ck_assert_int_eq(rota_run(sim), ROTA_OK);
    ck_assert_uint_eq(rota_count(sim).peak_processes, spawned);
    ck_assert_uint_eq(woken, spawned);
    rota_destroy(sim);
}

SUITE(crowd)
{
    tcase_add_loop_test(tests, a_crowd_runs_or_names_the_limit_in_its_way, 0, 2);
}
