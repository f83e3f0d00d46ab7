/* Nothing is lost, mixed or half written, and a failed write is never success. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/array.h"
#include "cli/program.h"

/* A run that would never end, so a refusal must come before it. */
#define ENDLESS "--engine direct --jobs 1e12 "

static const char jobs[] = "arrival,service\n0,2\n1,3\n";

static const struct {
    const char *line;
    int status;
    const char *words;
} hazards[] = {
    {"rota run jobs.csv --per-job ./jobs.csv", 2, "would overwrite the job file"},
    {"rota run - --trace jobs.csv < jobs.csv", 2, "would overwrite the job file"},
    {"ln jobs.csv twin.svg; rota compare jobs.csv --plot twin.svg", 2, "would overwrite the job"},
    {"ln -s jobs.csv link.svg; rota run jobs.csv --gantt link.svg", 2, "would overwrite the job"},
    {"rota run jobs.csv >> jobs.csv", 2, "standard output goes to the job file"},
    {"rota run jobs.csv --per-job out --trace ./out", 2, "--per-job and --trace both write"},
    {"rota run jobs.csv --per-job - --gantt /dev/stdout", 2, "both write to standard output"},
    {"rota run jobs.csv --per-job out > out", 2, "--per-job and standard output both go to out"},
    {"rota run jobs.csv --gantt - --format json", 2, "--gantt - and --format json"},
    {"rota run " ENDLESS "--per-job missing/out", 1, "--per-job: cannot write missing/out"},
    {"rota compare " ENDLESS "--plot missing/out.svg", 1, "--plot: cannot write missing/out.svg"},
    {"rota run " ENDLESS "--per-job /dev/full", 1, "No space left"},
    {"rota run jobs.csv > /dev/full", 1, "cannot write standard output: No space left"},
    {"rota compare jobs.csv --format json > /dev/full", 1, "No space left"},
    {"rota --help > /dev/full", 1, "No space left"},
    {"rota run jobs.csv >&-", 1, "cannot write standard output"},
};

START_TEST(a_hazard_is_refused)
{
    write_file("jobs.csv", jobs);
    assert_refused(hazards[_i].line, hazards[_i].status, hazards[_i].words);
    ck_assert_str_eq(read_file("jobs.csv"), jobs);
}

START_TEST(a_closed_pipe_stops_the_run)
{
    const struct reply reply =
        shell("{ rota run " ENDLESS "--per-job -; echo $? > status; } | head -1");
    ck_assert_str_eq(read_file("status"), "1\n");
    assert_contains(reply.out, "name,arrival");
    assert_contains(reply.err, "Broken pipe");
}

START_TEST(a_full_disk_keeps_the_old_file)
{
    write_file("out.csv", "old");
    assert_refused("ulimit -f 8; rota run " ENDLESS "--per-job out.csv", 1, "File too large");
    ck_assert_str_eq(shell_output("ls -A; cat out.csv"), "out.csv\nold");
}

START_TEST(ctrl_c_keeps_the_old_file)
{
    write_file("out.csv", "old");
    const struct reply reply = shell_interrupted("run " ENDLESS "--per-job out.csv");
    ck_assert_int_eq(reply.status, 130);
    ck_assert_str_eq(reply.out, "");
    assert_lacks(reply.err, "\r");
    ck_assert_str_eq(shell_output("ls -A; cat out.csv"), "out.csv\nold");
}

START_TEST(a_terminal_shows_progress)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    const struct reply reply =
        shell("exec 2> %s; { head -c 32 > shown; kill $$; } < /dev/null 0<&%d & "
              "TERM=xterm exec rota run --tick 1 --arrivals 2 --service 1 " ENDLESS,
              ptsname(terminal), terminal);
    close(terminal);
    ck_assert_int_eq(reply.status, 143);
    assert_contains(read_file("shown"), "\r[....................]   0%");
}

SUITE(outputs)
{
    program_fixture(tests);
    tcase_add_loop_test(tests, a_hazard_is_refused, 0, COUNT_OF(hazards));
    tcase_add_test(tests, a_closed_pipe_stops_the_run);
    tcase_add_test(tests, a_full_disk_keeps_the_old_file);
    tcase_add_test(tests, ctrl_c_keeps_the_old_file);
    tcase_add_test(tests, a_terminal_shows_progress);
}
