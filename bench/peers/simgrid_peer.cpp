/* Replays a trace on SimGrid, with an actor for each job. Its flags choose the kind of context. */
#include <simgrid/s4u.hpp>

#include "replay.h"

namespace s4u = simgrid::s4u;

namespace
{

void run_job(const replay &trace, replay_job &job, s4u::Semaphore &cpus)
{
    for (double remaining = job.service; remaining > 0;) {
        cpus.acquire();
        s4u::this_actor::sleep_for(replay_slice(&trace, &remaining));
        cpus.release();
    }
    job.completion = s4u::Engine::get_clock();
}

void run_source(const replay &trace, s4u::Semaphore &cpus)
{
    for (replay_job *job = trace.jobs; job < trace.jobs + trace.count; job++) {
        s4u::this_actor::sleep_until(job->arrival);
        s4u::Actor::create("job", s4u::Host::current(),
                           [&trace, job, &cpus] { run_job(trace, *job, cpus); });
    }
}

} // namespace

int main(int argc, char *argv[])
{
    const s4u::Engine engine(&argc, argv);
    s4u::NetZone *zone = s4u::create_full_zone("zone");
    s4u::Host *host = zone->create_host("host", 1.0);
    zone->seal();

    replay trace{};
    replay_begin(&trace);
    const s4u::SemaphorePtr cpus = s4u::Semaphore::create(trace.cpus);
    s4u::Actor::create("source", host, [&] { run_source(trace, *cpus); });
    engine.run();
    replay_end(&trace);
    return EXIT_SUCCESS;
}
