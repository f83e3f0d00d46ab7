"""Replays a trace on SimPy, with a process for each job. replay.h gives the input and output."""

import importlib
import sys
import time
from collections.abc import Generator
from typing import Any

# Debian's SimPy 3 has no type annotations, and the linters must pass where it is absent.
simpy = importlib.import_module("simpy")

Process = Generator[Any, None, None]


def replay(jobs: list[tuple[int, int]], cpu_count: int, quantum: int) -> list[int]:
    """Returns each job's completion."""
    env = simpy.Environment()
    cpus = simpy.Resource(env, cpu_count)
    completions = [-1] * len(jobs)

    def run_job(number: int, remaining: int) -> Process:
        while remaining > 0:
            length = min(remaining, quantum)
            remaining -= length
            with cpus.request() as turn:
                yield turn
                yield env.timeout(length)
        completions[number] = env.now

    def run_source() -> Process:
        for number, (arrival, service) in enumerate(jobs):
            yield env.timeout(arrival - env.now)
            env.process(run_job(number, service))

    env.process(run_source())
    env.run()
    return completions


def main() -> None:
    _, cpu_count, quantum, *times = map(int, sys.stdin.read().split())
    jobs = list(zip(times[0::2], times[1::2]))
    began = time.perf_counter()
    completions = replay(jobs, cpu_count, quantum)
    print(time.perf_counter() - began, *completions, sep="\n")


if __name__ == "__main__":
    main()
