# SPDX-License-Identifier: GPL-2.0-or-later
"""How many times as fast as its peer each cipher is, by the programs of bench/kernels."""
import json
import math
import os
import subprocess
from functools import partial
from pathlib import Path

ROUNDS = 15
PROGRAM = Path(os.environ.get("CELLKEY_BUILD", "build")) / "bench" / "kernels" / "bench_kernels"


def speedup(figure: str, _scratch: Path) -> float:
    """By each side's least CPU time over interleaved rounds: other load can only add to it."""
    report = subprocess.run(
        [str(PROGRAM), f"--benchmark_filter=^{figure}/", f"--benchmark_repetitions={ROUNDS}",
         "--benchmark_enable_random_interleaving", "--benchmark_min_time=0.05",
         "--benchmark_format=json"], check=True, stdout=subprocess.PIPE).stdout
    times: dict[str, list[float]] = {"cellkey": [], "peer": []}
    for run in json.loads(report)["benchmarks"] if report else []:
        if run.get("error_occurred"):
            raise RuntimeError(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            times[run["name"].split("/")[1]].append(run["cpu_time"])
    # IPsec-MB, the peer for SNOW 3G, exists on amd64 only, and a CPU may lack a path of KASUMI.
    return min(times["peer"], default=math.nan) / min(times["cellkey"], default=math.nan)


FIGURES = {name: partial(speedup, name)
           for name in ("kasumi-single", "kasumi-batch", "kasumi-path-avx512", "kasumi-path-avx2",
                        "kasumi-path-portable", "snow3g")}
