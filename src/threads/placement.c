#include "threads/placement.h"

#include <sched.h>

/* Returns -1 if the system will not say. */
static int32_t allowed_cpu(uint32_t index)
{
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return -1;
    uint32_t skip = index % (uint32_t)CPU_COUNT(&allowed);
    size_t cpu = 0;
    while (!CPU_ISSET(cpu, &allowed) || skip-- > 0)
        cpu++;
    return (int32_t)cpu;
}

struct placement rota_placement_choose(const rota_options *options)
{
    struct placement placement = {.cpu = -1, .policy = options->policy};
    if (options->pinning != ROTA_PIN_NONE) {
        placement.cpu =
            options->pinning == ROTA_PIN_HERE ? sched_getcpu() : allowed_cpu(options->core);
        placement.pinning_refused = placement.cpu < 0;
    }
    return placement;
}

void rota_placement_apply(struct placement *placement, pthread_t thread)
{
    static const int policies[] = {[ROTA_POLICY_BATCH] = SCHED_BATCH,
                                   [ROTA_POLICY_OTHER] = SCHED_OTHER,
                                   [ROTA_POLICY_FIFO] = SCHED_FIFO,
                                   [ROTA_POLICY_RR] = SCHED_RR};

    if (placement->cpu >= 0) {
        cpu_set_t only;
        CPU_ZERO(&only);
        CPU_SET((size_t)placement->cpu, &only);
        if (pthread_setaffinity_np(thread, sizeof only, &only) != 0)
            placement->pinning_refused = true;
    }

    const int policy = policies[placement->policy];
    const struct sched_param lowest = {.sched_priority = sched_get_priority_min(policy)};
    if (pthread_setschedparam(thread, policy, &lowest) != 0)
        placement->policy_refused = true;
}
