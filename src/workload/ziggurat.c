/* Builds the ziggurat's layers, and settles the few points that fall near the curve. */
#include "workload/ziggurat.h"

/* The one place to begin the tail from which 256 layers of equal area end at height 1. */
static const double TAIL_START = 7.69711747013104972;

void ziggurat_init(struct ziggurat *ziggurat)
{
    /* The ground layer stands for the tail too, whose area is that of a strip of width 1. */
    ziggurat->width[0] = TAIL_START + 1;
    ziggurat->height[0] = 0;
    const double area = ziggurat->width[0] * exp(-TAIL_START);
    for (size_t i = 1; i <= ZIGGURAT_LAYERS; i++) {
        ziggurat->height[i] = ziggurat->height[i - 1] + area / ziggurat->width[i - 1];
        ziggurat->width[i] = -log(ziggurat->height[i]);
    }
    ziggurat->width[ZIGGURAT_LAYERS] = 0;
}

double ziggurat_draw_edge(const struct ziggurat *ziggurat, rota_stream *stream, size_t layer,
                          double x)
{
    if (layer == 0) /* the tail has no memory */
        return fmin(TAIL_START + ziggurat_draw(ziggurat, stream), ZIGGURAT_LARGEST);
    const double bottom = ziggurat->height[layer];
    const double y = bottom + (ziggurat->height[layer + 1] - bottom) * stream_fraction(stream);
    return y < exp(-x) ? x : ziggurat_draw(ziggurat, stream);
}

void ziggurat_draw_ticks(const struct ziggurat *ziggurat, rota_stream *stream, double mean,
                         rota_ticks *ticks, size_t count)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        ticks[i] = (rota_ticks)(mean * ziggurat_draw(ziggurat, stream) + 0.5);
}
