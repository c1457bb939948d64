"""The mean wait in an M/M/1 queue, from replications spread over processes.

    python replications.py [WORKERS]

Each replication has its own stream, so the output does not depend on the number of workers.
"""

import multiprocessing
import statistics
import sys

import numpy as np

import simrng

REPLICATIONS = 40
CUSTOMERS = 20_000
MEAN_GAP = 2.0
MEAN_SERVICE = 1.0


def mean_wait(g: simrng.Generator) -> float:
    gaps = g.exponential(MEAN_GAP, CUSTOMERS)
    # A substream for each input keeps the services the same if the arrival process is changed.
    g.next_substream()
    services = g.exponential(MEAN_SERVICE, CUSTOMERS)
    # Lindley's recursion in closed form: a wait is the walk's height above its lowest point so far.
    walk = np.cumsum(services - gaps)
    return float(np.mean(walk - np.minimum.accumulate(np.minimum(walk, 0.0))))


def main() -> None:
    workers = int(sys.argv[1]) if len(sys.argv) > 1 else None
    tasks = [simrng.Generator("mrg32k3a", seed=2024, stream=i) for i in range(REPLICATIONS)]
    with multiprocessing.Pool(workers) as pool:
        waits = pool.map(mean_wait, tasks)
    print(f"mean wait       {statistics.mean(waits):.6f}")
    print(f"standard error  {statistics.stdev(waits) / REPLICATIONS**0.5:.6f}")
    print(f"in theory       {MEAN_SERVICE**2 / (MEAN_GAP - MEAN_SERVICE):.6f}")


if __name__ == "__main__":
    main()
