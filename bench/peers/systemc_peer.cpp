/* Replays a trace on SystemC, with a thread process for each job. */
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <queue>
#include <systemc>

#include "replay.h"

namespace
{

/* sc_semaphore wakes its waiters in no set order, and round robin needs the first. */
class Processors
{
  public:
    explicit Processors(unsigned count) : idle(count)
    {
    }

    void acquire(sc_core::sc_event &turn)
    {
        if (idle > 0) {
            idle--;
            return;
        }
        waiting.push(&turn);
        sc_core::wait(turn);
    }

    void release()
    {
        if (waiting.empty()) {
            idle++;
            return;
        }
        waiting.front()->notify();
        waiting.pop();
    }

  private:
    unsigned idle;
    std::queue<sc_core::sc_event *> waiting;
};

double now()
{
    return static_cast<double>(sc_core::sc_time_stamp().value());
}

void hold(double ticks)
{
    sc_core::wait(sc_core::sc_time::from_value(static_cast<sc_dt::uint64>(ticks)));
}

void run_job(const replay &trace, replay_job &job, Processors &cpus)
{
    sc_core::sc_event turn;
    for (double remaining = job.service; remaining > 0;) {
        cpus.acquire(turn);
        hold(replay_slice(&trace, &remaining));
        cpus.release();
    }
    job.completion = now();
}

void run_source(const replay &trace, Processors &cpus)
{
    for (replay_job *job = trace.jobs; job < trace.jobs + trace.count; job++) {
        hold(job->arrival - now());
        sc_core::sc_spawn([&trace, job, &cpus] { run_job(trace, *job, cpus); });
    }
}

} // namespace

int sc_main(int /*argc*/, char * /*argv*/[])
{
    replay trace{};
    replay_begin(&trace);
    Processors cpus(trace.cpus);
    sc_core::sc_spawn([&] { run_source(trace, cpus); });
    sc_core::sc_start();
    replay_end(&trace);
    return EXIT_SUCCESS;
}
