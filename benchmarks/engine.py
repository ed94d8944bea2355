"""The engine beside Suncal, MetroloPy and GTC on GUM H.1, and how it scales. All ratios come from one run.

pip install '.[benchmarks]'
python -m benchmarks.engine
"""

import math
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from budgets.gum import evaluate
from budgets.gum.model.compiler import compile_model
from budgets.gum.model.parser import parse_model
from budgets.validation.cases import load_cases

END_GAUGE = next(case.budget for case in load_cases() if case.name == "gum-h1-end-gauge")
MILLION = 1_000_000


def ours(document: dict[str, Any], threads: int | None = None) -> float:
    output = evaluate(document, threads=threads)["outputs"][0]
    return float((output["monte_carlo"] or output)["u"] * 1e6)


def ours_on_a_new_model() -> float:
    parse_model.cache_clear()
    compile_model.cache_clear()
    return ours(END_GAUGE)


def best_times(contenders: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """They take turns, so that a busy moment of the machine falls on all alike."""
    best = dict.fromkeys(contenders, math.inf)
    for _round in range(rounds):
        for name, run in contenders.items():
            turn_ends = time.perf_counter() + 0.02
            while (start := time.perf_counter()) < turn_ends:
                run()
                best[name] = min(best[name], time.perf_counter() - start)
    return best


def race(
    title: str, contenders: Mapping[str, Callable[[], float]], agreement: float, targets: Mapping[str, float]
) -> None:
    results = {name: run() for name, run in contenders.items()}
    times, first = best_times(contenders, rounds=9), next(iter(contenders))
    print(f"\n{title}")
    for name, u in results.items():
        if not math.isclose(u, results[first], rel_tol=agreement):
            sys.exit(f"{name} finds u = {u} nm and we find {results[first]} nm: the models are not the same.")
        target = f"  (target: at least {targets[name]:g})" if name in targets else ""
        print(f"  {name:28} {1000 * times[name]:8.3f} ms  u = {u:.2f} nm  {times[name] / times[first]:6.1f} ×{target}")


def with_inputs(count: int) -> dict[str, Any]:
    components = [{"kind": "normal", "u": 0.01, "dof": 9}, {"kind": "rectangular", "half_width": 0.02}]
    return {
        "model": "y = " + " + ".join(f"x{n}*x{n + 1}" for n in range(0, count, 2)),
        "inputs": [{"symbol": f"x{n}", "value": 1 + n / 1000, "components": components} for n in range(count)],
    }


def with_readings(count: int) -> dict[str, Any]:
    values = np.random.default_rng(1).normal(10, 0.01, count).round(6).tolist()
    return {"model": "y = x", "inputs": [{"symbol": "x", "components": [{"kind": "readings", "values": values}]}]}


def scaling(title: str, small: dict[str, Any], large: dict[str, Any]) -> None:
    few, many = best_times({"small": lambda: evaluate(small), "large": lambda: evaluate(large)}, rounds=5).values()
    print(f"  {title:28} {1000 * few:8.3f} ms → {1000 * many:.1f} ms  {many / few:.1f} ×  (target: about 10)")


def peak_megabytes() -> float:
    """Of a whole process of its own, interpreter and libraries included."""
    program = "from benchmarks.engine import *; ours(END_GAUGE | {'monte_carlo': {'trials': 10 * MILLION}})"
    subprocess.run([sys.executable, "-c", program], check=True)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    print(f"{os.cpu_count()} cores. Each time is the best of several; a ratio is the time over that of the first line.")
    megabytes = peak_megabytes()  # first, since a child's peak counts from its parent's size
    from benchmarks import engine_peers as peers

    first_order = {
        "Taratura": lambda: ours(END_GAUGE),
        "Taratura, a model not seen": ours_on_a_new_model,
        "Suncal": peers.suncal_first_order,
        "MetroloPy": peers.metrolopy_first_order,
        "GTC": peers.gtc_first_order,
    }
    race("From the model to a first-order result", first_order, 1e-5, {"Suncal": 50})
    document = END_GAUGE | {"monte_carlo": {"trials": MILLION}}
    monte_carlo = {
        "Taratura": lambda: ours(document),
        "Taratura, one thread": lambda: ours(document, threads=1),
        "Suncal": lambda: peers.suncal_monte_carlo(MILLION),
        "MetroloPy": lambda: peers.metrolopy_monte_carlo(MILLION),
    }
    race("A million trials with both intervals", monte_carlo, 0.01, {"Suncal": 4, "MetroloPy": 2.5})
    print("\nTen times the size")
    scaling("50 → 500 inputs", with_inputs(50), with_inputs(500))
    scaling("100 000 → 1 000 000 readings", with_readings(MILLION // 10), with_readings(MILLION))
    print(f"\nTen million trials take {megabytes:.0f} MB at their peak  (target: under 400)")


if __name__ == "__main__":
    main()
