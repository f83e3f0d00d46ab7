/* Figures 16 to 18 of the testbed paper: run time against the processors and the quantum. */
#include <stdio.h>

#include "study/published/lab.h"
#include "study/published/testbed.h"

#define CPU_LIST "3,5,10,20,35,50"

enum { CPU_COUNTS = 6, REPLICATIONS = 5, UNIT_QUANTUM = 1 /* its place in TESTBED_QUANTUM */ };

static const double FLAT = 0.25;     /* times that spread by less than this count as constant */
static const double PAPER_GAIN = 10; /* in run time, at a quantum of 1 */

/* Each sweep is over CPU_LIST. */
struct timings {
    const struct sweep *of[TESTBED_ALGORITHMS][TESTBED_QUANTA];
};

static struct sheet *begin_sheet(struct lab *lab)
{
    struct sheet *sheet = findings_sheet(lab->findings, "run_times",
                                         "CPU time of a run in milliseconds, on fibers: like the "
                                         "paper's, they are user-level threads");
    sheet_column(sheet, "quantum", "quantum", COLUMN_SIGNIFICANT, 3);
    sheet_column(sheet, "cpus", "processors", COLUMN_COUNT, 0);
    sheet_column(sheet, "naive_ms", "naive", COLUMN_FIXED, 2);
    sheet_column(sheet, "naive_ms_ci95", "±95%", COLUMN_FIXED, 2);
    sheet_column(sheet, "computational_ms", "computational", COLUMN_FIXED, 2);
    sheet_column(sheet, "computational_ms_ci95", "±95%", COLUMN_FIXED, 2);
    sheet_column(sheet, "switch_gain", "gain in\nswitches", COLUMN_FIXED, 1);
    sheet_column(sheet, "time_gain", "gain in\ntime", COLUMN_FIXED, 1);
    sheet_column(sheet, "alpha", "alpha", COLUMN_FIXED, 2);
    return sheet;
}

static double gain(const struct timings *timings, size_t q, size_t point, enum metric metric)
{
    return sweep_mean(timings->of[NAIVE][q], point, metric) /
           sweep_mean(timings->of[COMPUTATIONAL][q], point, metric);
}

static void write_rows(struct sheet *sheet, const struct timings *timings, size_t q)
{
    for (size_t point = 0; point < CPU_COUNTS; point++) {
        sheet_number(sheet, TESTBED_QUANTUM[q]);
        sheet_number(sheet, sweep_model(timings->of[NAIVE][q], point)->cpus);
        for (enum testbed_algorithm algorithm = 0; algorithm < TESTBED_ALGORITHMS; algorithm++) {
            sheet_number(sheet, sweep_milliseconds(timings->of[algorithm][q], point));
            sheet_number(sheet, sweep_milliseconds_ci95(timings->of[algorithm][q], point));
        }
        const double in_switches = gain(timings, q, point, METRIC_HANDOFFS);
        const double in_time = gain(timings, q, point, METRIC_CPU_SECONDS);
        sheet_number(sheet, in_switches);
        sheet_number(sheet, in_time);
        sheet_number(sheet, in_time / in_switches);
    }
}

static bool measure(struct lab *lab, struct timings *timings)
{
    struct sheet *sheet = begin_sheet(lab);
    for (size_t q = 0; q < TESTBED_QUANTA; q++) {
        for (enum testbed_algorithm algorithm = 0; algorithm < TESTBED_ALGORITHMS; algorithm++) {
            const struct sweep_plan plan = {testbed_share(algorithm, TESTBED_QUANTUM[q]),
                                            .workers = 1};
            timings->of[algorithm][q] = lab_sweep(
                lab, plan,
                TESTBED_FLAGS "--engine fiber --algorithm %s --quantum %g --cpus " CPU_LIST,
                (double)TESTBED_SERVICE, TESTBED_ALGORITHM[algorithm], TESTBED_QUANTUM[q]);
            if (!timings->of[algorithm][q])
                return false;
        }
        write_rows(sheet, timings, q);
    }
    return true;
}

static void chart_against_cpus(struct chart *chart, const char *series, const struct sweep *sweep)
{
    for (size_t point = 0; point < CPU_COUNTS; point++)
        sweep_chart_time(sweep, point, chart, series, sweep_model(sweep, point)->cpus);
}

static void draw_figures_16_and_17(struct lab *lab, const struct timings *timings)
{
    struct chart_axes axes = {"Figure 16: both algorithms, quantum 1", "processors",
                              .y_label = RUN_TIME_LABEL};
    struct chart *chart = findings_chart(lab->findings, &axes);
    for (enum testbed_algorithm algorithm = 0; algorithm < TESTBED_ALGORITHMS; algorithm++)
        chart_against_cpus(chart, TESTBED_ALGORITHM[algorithm],
                           timings->of[algorithm][UNIT_QUANTUM]);

    axes.title = "Figure 17: the computational algorithm";
    chart = chart_from_zero(findings_chart(lab->findings, &axes));
    for (size_t q = 0; q < TESTBED_QUANTA; q++) {
        char series[LABEL_SIZE];
        snprintf(series, sizeof series, "quantum %g", TESTBED_QUANTUM[q]);
        chart_against_cpus(chart, series, timings->of[COMPUTATIONAL][q]);
    }
}

static void draw_figure_18(struct lab *lab, const struct timings *timings)
{
    struct chart *chart =
        findings_chart(lab->findings, &(struct chart_axes){"Figure 18: the effect of the quantum",
                                                           "quantum", .y_label = RUN_TIME_LABEL});
    for (enum testbed_algorithm algorithm = 0; algorithm < TESTBED_ALGORITHMS; algorithm++) {
        for (size_t point = 0; point < CPU_COUNTS; point += CPU_COUNTS - 1) {
            const struct sweep *const *sweeps = timings->of[algorithm];
            char series[LABEL_SIZE];
            snprintf(series, sizeof series, "%s, %u processors", TESTBED_ALGORITHM[algorithm],
                     sweep_model(sweeps[0], point)->cpus);
            for (size_t q = 0; q < TESTBED_QUANTA; q++)
                sweep_chart_time(sweeps[q], point, chart, series, TESTBED_QUANTUM[q]);
        }
    }
}

/* The mean over all the numbers of processors. */
static double time_at_quantum(const struct sweep *sweep)
{
    double sum = 0;
    for (size_t point = 0; point < CPU_COUNTS; point++)
        sum += sweep_milliseconds(sweep, point);
    return sum / CPU_COUNTS;
}

static void claim_constant(struct lab *lab, const char *theirs, struct span times)
{
    const double spread = times.most / times.least - 1;
    lab_claim(lab, theirs, spread <= FLAT, "it spreads by %.0f%%", 100 * spread);
}

static void judge(struct lab *lab, const struct timings *timings)
{
    static const char *const independent[] = {"16: naive time is independent of the processors",
                                              "16: so is computational time"};
    for (enum testbed_algorithm algorithm = 0; algorithm < TESTBED_ALGORITHMS; algorithm++) {
        struct span times = NO_SPAN;
        for (size_t point = 0; point < CPU_COUNTS; point++)
            span_include(&times, sweep_milliseconds(timings->of[algorithm][UNIT_QUANTUM], point));
        claim_constant(lab, independent[algorithm], times);
    }
    const double speedup = time_at_quantum(timings->of[NAIVE][UNIT_QUANTUM]) /
                           time_at_quantum(timings->of[COMPUTATIONAL][UNIT_QUANTUM]);
    lab_claim(lab, "16: computational is about 10 times as fast",
              fabs(speedup / PAPER_GAIN - 1) <= FLAT, "%.1f times", speedup);

    struct span times = NO_SPAN;
    for (size_t q = 0; q < TESTBED_QUANTA; q++)
        span_include(&times, time_at_quantum(timings->of[COMPUTATIONAL][q]));
    claim_constant(lab, "17: computational time is independent of the quantum", times);

    const double growth = time_at_quantum(timings->of[NAIVE][0]) /
                          time_at_quantum(timings->of[NAIVE][TESTBED_QUANTA - 1]);
    lab_claim(lab, "18: naive time grows as the quantum shrinks", growth > 1 + FLAT,
              "%.1f times from 10 to 0.5", growth);
}

static void run(struct lab *lab)
{
    struct timings timings;
    if (!measure(lab, &timings))
        return;
    draw_figures_16_and_17(lab, &timings);
    draw_figure_18(lab, &timings);
    judge(lab, &timings);
    findings_remark(lab->findings,
                    "Times within %.0f%% of each other count as the same; a busy machine can part "
                    "them by more. "
                    "--plot FILE draws the figures.",
                    100 * FLAT);
}

const struct study figures_study = {
    .name = "figures",
    .title = "Figures 16 to 18 of " TESTBED_PAPER,
    .size = {.jobs = TESTBED_JOBS, .replications = REPLICATIONS, .seed = 1},
    .run = run,
};
