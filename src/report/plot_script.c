/* Lays charts out as panels and writes the gnuplot commands that draw them. */
#include "report/plot_script.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "report/plot_axis.h"
#include "report/plot_text.h"
#include "study/findings_content.h"

/* In pixels of the SVG, but for the widths of text, which are in characters. */
enum {
    PANEL_WIDTH = 640,
    PLOT_HEIGHT = 320,
    LEFT_MARGIN = 104,
    RIGHT_MARGIN = 24,
    TITLE_HEIGHT = 44,
    LINE_HEIGHT = 19,
    SVG_HEADING_POINTS = 17,
    CAIRO_HEADING_POINTS = 13,
    PNG_SCALE = 2,
    PIXELS_AN_INCH = 96,

    WIDEST_TITLE = 76,
    WIDEST_NAME = 64,
    LEGEND_WIDTH = 76,
    LEGEND_SAMPLE_WIDTH = 8,
};

/* Okabe and Ito's colours, which the colour-blind can tell apart, less the faint yellow. */
static const char *const COLOURS[] = {"#0072B2", "#D55E00", "#009E73", "#E69F00",
                                      "#CC79A7", "#56B4E9", "#000000"};
static const char REFERENCE_COLOUR[] = "#555555";
static const int POINT_TYPES[] = {7, 5, 9, 13, 11, 6, 4, 8, 12, 10};
static const int DASH_TYPES[] = {2, 3, 4, 5};
static const double BARS_WIDTH = 0.8; /* of a category */

struct layout {
    size_t panels;
    size_t columns;
    double heading;      /* the height of the picture's own title */
    double panel_height; /* with its title, axis and legend */
    double width;
    double height;
};

static size_t legend_columns(const struct chart *chart)
{
    const size_t widest = plot_text_widest(chart->series, chart->series_count, WIDEST_NAME);
    return LEGEND_WIDTH / (widest + LEGEND_SAMPLE_WIDTH);
}

static size_t legend_rows(const struct chart *chart)
{
    return (chart->series_count + legend_columns(chart) - 1) / legend_columns(chart);
}

static struct layout lay_out(const struct findings *findings)
{
    struct layout layout = {0};
    double lines_below = 0;
    for (const struct chart *chart = findings->charts; chart; chart = chart->next) {
        if (chart->mark_count == 0)
            continue;
        layout.panels++;
        lines_below = fmax(lines_below, plot_x_axis_lines(chart) + (double)legend_rows(chart));
    }
    layout.columns = layout.panels == 1 ? 1 : layout.panels % 3 == 0 || layout.panels > 6 ? 3 : 2;
    const size_t rows = (layout.panels + layout.columns - 1) / layout.columns;
    layout.heading = layout.panels > 1 ? TITLE_HEIGHT : 0;
    layout.panel_height = TITLE_HEIGHT + PLOT_HEIGHT + ceil((lines_below + 1) * LINE_HEIGHT);
    layout.width = (double)(layout.columns * PANEL_WIDTH);
    layout.height = layout.heading + (double)rows * layout.panel_height;
    return layout;
}

/* The font sizes differ because each terminal has its own idea of a point. */
static void write_terminal(FILE *script, enum picture_format format, const struct layout *layout)
{
    fputs("set encoding utf8\nset terminal ", script);
    switch (format) {
    case PICTURE_SVG:
        fprintf(script, "svg size %.0f,%.0f dynamic font 'sans-serif,13'", layout->width,
                layout->height);
        break;
    case PICTURE_PNG:
        fprintf(script,
                "pngcairo size %.0f,%.0f font 'sans,10' fontscale %d linewidth %d pointscale %d",
                PNG_SCALE * layout->width, PNG_SCALE * layout->height, PNG_SCALE, PNG_SCALE,
                PNG_SCALE);
        break;
    case PICTURE_PDF:
        fprintf(script, "pdfcairo size %.3fin,%.3fin font 'sans,10' fontscale 0.75",
                layout->width / PIXELS_AN_INCH, layout->height / PIXELS_AN_INCH);
        break;
    }
    fputs(" noenhanced background '#ffffff'\n", script);
}

static int by_series_then_x(const void *left, const void *right)
{
    const struct chart_mark *a = left;
    const struct chart_mark *b = right;
    if (a->series != b->series)
        return a->series < b->series ? -1 : 1;
    return (a->x > b->x) - (a->x < b->x);
}

/* A block for each series, in order of x so that its line does not double back. */
static bool write_data(FILE *script, const struct chart *chart)
{
    struct chart_mark *marks = calloc(chart->mark_count, sizeof *marks);
    if (!marks)
        return false;
    memcpy(marks, chart->marks, chart->mark_count * sizeof *marks);
    qsort(marks, chart->mark_count, sizeof *marks, by_series_then_x);

    fputs("$marks << END\n", script);
    for (size_t i = 0; i < chart->mark_count; i++) {
        if (i > 0 && marks[i].series != marks[i - 1].series)
            fputs("\n\n", script);
        fprintf(script, "%.17g %.17g %.17g\n", marks[i].x, marks[i].y, marks[i].half_width);
    }
    fputs("END\n", script);
    free(marks);
    return true;
}

/* How many series before this one are of its kind, measured or reference. */
static size_t rank_in_kind(const struct chart *chart, size_t series)
{
    size_t rank = 0;
    for (size_t i = 0; i < series; i++)
        rank += chart->is_reference[i] == chart->is_reference[series];
    return rank;
}

static const char *measured_colour(const struct chart *chart, size_t series)
{
    return COLOURS[rank_in_kind(chart, series) % COUNT_OF(COLOURS)];
}

static void write_reference_style(FILE *script, const struct chart *chart, size_t series)
{
    const char *colour = REFERENCE_COLOUR;
    int dashes = DASH_TYPES[rank_in_kind(chart, series) % COUNT_OF(DASH_TYPES)];
    size_t longest = 0;
    for (size_t i = 0; i < chart->series_count; i++) {
        const size_t length = strlen(chart->series[i]);
        if (!chart->is_reference[i] && length > longest &&
            strncmp(chart->series[series], chart->series[i], length) == 0) {
            longest = length;
            colour = measured_colour(chart, i);
            dashes = DASH_TYPES[0];
        }
    }
    fprintf(script, "using 1:2 with lines lw 1.5 dt %d lc rgb '%s'", dashes, colour);
}

static double bar_width(const struct chart *chart)
{
    return BARS_WIDTH / (double)chart->series_count;
}

/* How far to the right of its category a series' bar stands. */
static double bar_shift(const struct chart *chart, size_t series)
{
    return chart->category_count ? ((double)series + 0.5) * bar_width(chart) - BARS_WIDTH / 2 : 0;
}

static void write_style(FILE *script, const struct chart *chart, size_t series)
{
    if (chart->is_reference[series])
        write_reference_style(script, chart, series);
    else if (chart->category_count)
        fprintf(script, "using ($1 + %f):2:(%f) with boxes lc rgb '%s' fill solid %s",
                bar_shift(chart, series), bar_width(chart), measured_colour(chart, series),
                series < COUNT_OF(COLOURS) ? "1" : "0.4");
    else
        fprintf(script, "using 1:2 with linespoints lw 1.8 ps 0.8 pt %d lc rgb '%s'",
                POINT_TYPES[rank_in_kind(chart, series) % COUNT_OF(POINT_TYPES)],
                measured_colour(chart, series));
}

static bool has_intervals(const struct chart *chart, size_t series)
{
    for (size_t i = 0; i < chart->mark_count; i++)
        if (chart->marks[i].series == series && chart->marks[i].half_width > 0)
            return true;
    return false;
}

static void write_plot(FILE *script, const struct chart *chart)
{
    for (size_t series = 0; series < chart->series_count; series++) {
        fprintf(script, "%s $marks index %zu ", series ? ", \\\n" : "plot", series);
        write_style(script, chart, series);
        fputs(" title ", script);
        plot_text_write(script, chart->series[series], WIDEST_NAME);
        if (has_intervals(chart, series))
            fprintf(
                script,
                ", $marks index %zu using ($1 + %f):2:3 with yerrorbars pt -1 lc rgb '%s' notitle",
                series, bar_shift(chart, series),
                chart->category_count ? "#000000" : measured_colour(chart, series));
    }
    fputc('\n', script);
}

/* Every panel's plot has the same size, so that their axes line up. */
static void write_frame(FILE *script, const struct chart *chart, const struct layout *layout,
                        size_t panel)
{
    const size_t row = panel / layout->columns;
    const double left = (double)(panel % layout->columns * PANEL_WIDTH);
    const double top = layout->height - layout->heading - (double)row * layout->panel_height;
    const double bottom = top - TITLE_HEIGHT - PLOT_HEIGHT;
    fprintf(script, "set margins screen %f, screen %f, screen %f, screen %f\n",
            (left + LEFT_MARGIN) / layout->width,
            (left + PANEL_WIDTH - RIGHT_MARGIN) / layout->width, bottom / layout->height,
            (top - TITLE_HEIGHT) / layout->height);
    fprintf(script,
            "set key at screen %f, screen %f center top vertical maxrows %zu Left reverse samplen "
            "3 width 1\n",
            (left + (PANEL_WIDTH + LEFT_MARGIN - RIGHT_MARGIN) / 2.0) / layout->width,
            (bottom - plot_x_axis_lines(chart) * LINE_HEIGHT) / layout->height, legend_rows(chart));
    /* Gnuplot blanks a disc inside each interval, and takes a size of 0 to mean its default. */
    fputs("set border 3 lc rgb '#555555'\nset tics out nomirror scale 0.6, 0\n"
          "set grid xtics ytics lt 1 lw 0.6 lc rgb '#e3e3e3'\nset errorbars 0.8\nset "
          "pointintervalbox 0.001\n",
          script);
}

static bool write_panel(FILE *script, const struct chart *chart, const struct layout *layout,
                        size_t panel)
{
    if (!write_data(script, chart))
        return false;
    write_frame(script, chart, layout, panel);
    fputs("set title ", script);
    plot_text_write(script, chart->axes.title, WIDEST_TITLE);
    fputc('\n', script);
    plot_axes_write(script, chart);
    write_plot(script, chart);
    fputs("reset\n", script);
    return true;
}

static void write_heading(FILE *script, const char *title, enum picture_format format,
                          const struct layout *layout)
{
    fputs("set label ", script);
    plot_text_write(script, title, layout->columns * WIDEST_NAME);
    fprintf(script, " at screen 0.5, screen %f center font ',%d'\n",
            1 - layout->heading / 2 / layout->height,
            format == PICTURE_SVG ? SVG_HEADING_POINTS : CAIRO_HEADING_POINTS);
}

rota_status plot_script_write(FILE *script, const struct findings *findings,
                              enum picture_format format, struct failure *failure)
{
    for (const struct chart *chart = findings->charts; chart; chart = chart->next)
        if (chart->crowded)
            return rota_fail(
                failure, ROTA_E_INVALID,
                "a chart holds at most %d series and %d names on its axis: plot fewer points",
                CHART_MOST_SERIES, CHART_MOST_CATEGORIES);
    const struct layout layout = lay_out(findings);
    if (layout.panels == 0)
        return rota_fail(failure, ROTA_E_INVALID, "there is nothing to plot: no point has a value");

    write_terminal(script, format, &layout);
    fputs("set multiplot\n", script);
    if (layout.heading > 0)
        write_heading(script, findings->title, format, &layout);
    size_t panel = 0;
    for (const struct chart *chart = findings->charts; chart; chart = chart->next)
        if (chart->mark_count > 0 && !write_panel(script, chart, &layout, panel++))
            return rota_fail_memory(failure);
    fputs("unset multiplot\n", script);
    return ROTA_OK;
}
