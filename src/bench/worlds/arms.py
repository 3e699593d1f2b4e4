#!/usr/bin/env python3
"""arms.py WORLD=POPULATION...: runs a virtual trial on each clinic's population.json, and counts the intervals that hold that world's truth.

MINDOSE names the command, and is bin/mindose by default.
"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from futures import CONSTANT_NORMALS, STEP, WORLDS, YEAR, YEARS
from holdout import rows

ARMS = {"low": (22.5, 22.5), "high": (90, 90), "stop": (90, 0)}  # µg/week before and after the change
CHANGE, MONTHS, PATIENTS = 728, 60, 50_000
OUTCOMES = {
    "median_vaf": lambda first, now: np.median(now),
    "p_halved": lambda first, now: np.mean(now <= first / 2),
    "p_under_target": lambda first, now: np.mean(now < 0.1),
    "p_undetectable": lambda first, now: np.mean(now < 0.01),
}


def truth(world):
    """Returns each figure of the world's whole population, by arm, month and outcome."""
    z = np.random.default_rng(1).standard_normal((CONSTANT_NORMALS + YEARS, PATIENTS))
    steps = round(MONTHS * YEAR / 12 / STEP)
    figures = {}
    for arm, doses in ARMS.items():
        path = world.follow(z, [(doses[step * STEP >= CHANGE], 0) for step in range(steps)])
        for month in range(6, MONTHS + 1, 6):
            for outcome, figure in OUTCOMES.items():
                figures[arm, str(month), outcome] = figure(path[0], path[round(month * YEAR / 12 / STEP)])
    return figures


def held(world, population):
    """Says of each true figure whether the trial's interval covers it, to within half a percentage point."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "arms.csv").write_text("plan,after,dose\n" + "".join(f"{arm},0,{a}\n{arm},{CHANGE},{b}\n" for arm, (a, b) in ARMS.items()))
        subprocess.run([os.environ.get("MINDOSE", "bin/mindose"), "trial", "--population", population, "--arms", folder / "arms.csv", "--out", folder / "out"], check=True)
        found = {(row["plan"], row["month"], row["outcome"]): row for row in rows(folder / "out/trial.csv")}
    return [float(found[key]["lower"]) - 0.005 <= value <= float(found[key]["upper"]) + 0.005 for key, value in truth(WORLDS[world]).items()]


if __name__ == "__main__":
    results = {given: held(*given.split("=", 1)) for given in sys.argv[1:]}
    for given, hits in results.items():
        print(f"{given}: {np.mean(hits):.0%} of {len(hits)}")
    print(f"all: {np.mean(list(results.values())):.0%}")
