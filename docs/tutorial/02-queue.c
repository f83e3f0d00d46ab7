/* Step 2: an M/M/1 queue on a resource, measured and set beside theory. */
#include <rota/rota.h>
#include <stdio.h>

enum { CUSTOMERS = 100000, SEED = 1 };
static const double mean_gap = 10;
static const double mean_service = 5;

struct shop {
    rota_resource *till;
    rota_stream *gaps;
    rota_stream *services;
    rota_tally *response;
    rota_level *inside;
};

static void customer(rota_sim *sim, void *arg)
{
    const struct shop *shop = arg;
    double arrival = rota_now(sim);
    rota_level_add(shop->inside, 1);

    rota_request(sim, shop->till, ROTA_FOREVER);
    rota_hold(sim, rota_exponential(shop->services, mean_service));
    rota_release(sim, shop->till);

    rota_level_add(shop->inside, -1);
    rota_tally_add(shop->response, rota_now(sim) - arrival);
}

static void source(rota_sim *sim, void *arg)
{
    struct shop *shop = arg;
    for (int i = 0; i < CUSTOMERS; i++) {
        rota_hold(sim, rota_exponential(shop->gaps, mean_gap));
        rota_spawn(sim, "customer", customer, shop);
    }
}

static void report(const struct shop *shop)
{
    double load = mean_service / mean_gap;
    printf("                  simulated  theory\n");
    printf("mean response     %9.2f  %6.2f\n", rota_tally_summary(shop->response).mean,
           mean_service / (1 - load));
    printf("mean in the shop  %9.2f  %6.2f\n", rota_level_summary(shop->inside).mean,
           load / (1 - load));
}

int main(void)
{
    rota_sim *sim = rota_create(&(rota_options){.engine = ROTA_ENGINE_FIBER});
    struct shop shop = {
        .till = rota_resource_create(sim, "till", 1),
        .gaps = rota_stream_create(sim, SEED, 0),
        .services = rota_stream_create(sim, SEED, 1),
        .response = rota_tally_create(sim),
        .inside = rota_level_create(sim),
    };
    rota_spawn(sim, "source", source, &shop);

    rota_status status = rota_run(sim);
    if (status == ROTA_OK)
        report(&shop);
    else
        fprintf(stderr, "%s\n", rota_message(sim));
    rota_destroy(sim);
    return status != ROTA_OK;
}
