# SPDX-License-Identifier: GPL-2.0-or-later
"""The CPU time and memory of tshark runs, measured side by side."""
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import mean, median
from typing import Sequence

from harness import tshark

ROUNDS = int(os.environ.get("CELLKEY_BENCH_ROUNDS", "3"))


@dataclass(frozen=True)
class Run:
    arguments: Sequence[object]
    plugin: bool = True


@dataclass(frozen=True)
class Cost:
    seconds: float  # user and system CPU, start-up included
    kilobytes: float  # peak resident memory


def cost_of(run: Run) -> Cost:
    # A direct child's peak memory would start from this process's own, so GNU time stands between.
    meter = ["taskset", "-c", str(max(os.sched_getaffinity(0))), "time", "-f", "%M"]
    child = subprocess.Popen([*meter, *tshark.COMMAND, *map(str, run.arguments)],
                             env=tshark.environment(run.plugin), stdout=subprocess.DEVNULL,
                             stderr=subprocess.PIPE, text=True)
    assert child.stderr is not None
    errors = child.stderr.read()
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise RuntimeError(f"tshark exited with {child.returncode}: {errors}")
    return Cost(usage.ru_utime + usage.ru_stime, int(errors.split()[-1]))


def side_by_side(*runs: Run) -> list[Cost]:
    """Each run's mean cost. A virtual machine's speed changes from second to second, so all share
    one processor at the same time, and repeat until the slowest has had its rounds."""
    costs: list[list[Cost]] = [[] for _ in runs]
    failed = False

    def repeat(run: Run, own: list[Cost]) -> None:
        nonlocal failed
        try:
            while not failed and min(map(len, costs)) < ROUNDS:
                own.append(cost_of(run))
        except RuntimeError:
            failed = True
            raise

    with ThreadPoolExecutor(len(runs)) as pool:
        list(pool.map(repeat, runs, costs))
    return [Cost(mean(cost.seconds for cost in own), median(cost.kilobytes for cost in own))
            for own in costs]


def cpu_ratio(ours: Run, baseline: Run) -> float:
    first, second = side_by_side(ours, baseline)
    return first.seconds / second.seconds


def growth(costs: Sequence[Cost]) -> tuple[float, float]:
    """Of CPU time and of memory, given start-up alone, some input, and ten times as much."""
    none, some, many = costs
    return ((many.seconds - none.seconds) / (some.seconds - none.seconds),
            (many.kilobytes - none.kilobytes) / (some.kilobytes - none.kilobytes))
