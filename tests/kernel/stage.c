#include "kernel/stage.h"

#include <stdio.h>
#include <string.h>

static char written[2048];

rota_options stage_options(int stage)
{
    return (rota_options){.engine = (rota_engine)(stage % 2),
                          .scheduler = (rota_scheduler)(stage / 2)};
}

rota_sim *stage_open(int stage)
{
    const rota_options options = stage_options(stage);
    written[0] = '\0';
    return rota_create(&options);
}

void stage_note(const rota_sim *sim, const char *what)
{
    const size_t used = strlen(written);
    snprintf(written + used, sizeof written - used, "%s@%g ", what, rota_now(sim));
}

void stage_note_status(const rota_sim *sim, rota_status status)
{
    static const char *const names[] = {
        "system", "memory",    "range",       "misuse",   "invalid",
        "ok",     "timed-out", "interrupted", "rejected", "blocked",
    };
    stage_note(sim, names[status - ROTA_E_SYSTEM]);
}

void stage_close(rota_sim *sim, rota_status status, const char *script)
{
    const rota_status ran = rota_run(sim);
    ck_assert_msg(ran == status, "the run gave %d: %s", ran, rota_message(sim));
    ck_assert_int_eq(rota_destroy(sim), ROTA_OK);
    ck_assert_str_eq(written, script);
}
