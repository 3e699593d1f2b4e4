#!/usr/bin/env python3
"""promises.py DIR...: follows each plan of DIR/forecast/best-plans.csv in the true patient, and counts those that reach their goal.

Each DIR is named WORLD-SEED, was made by futures.py, and was analysed with --optimise and the usual goal.
"""
import csv
import sys
from pathlib import Path

import numpy as np

from futures import STEP, WORLDS, patients

LEVEL, AHEAD, HOLD, SYRINGES = 0.1, 1095, 180, (45, 90, 135, 180)


def reaches(world, z, treatment, steps):
    """Takes a plan as (days after the last visit, dose). A step of the world takes the dose in force at its middle."""
    future = [([treatment[-1][0]] + [dose for after, dose in steps if after <= (s + 0.5) * STEP])[-1] for s in range((AHEAD + HOLD) // STEP + 1)]
    path = world.follow(z, treatment + [(dose, treatment[-1][1]) for dose in future])[len(treatment):, 0]
    return np.interp(np.linspace(AHEAD, AHEAD + HOLD, 14), np.arange(len(path)) * STEP, path).max() < LEVEL


def count(folders):
    promised, kept, able, offered = 0, 0, 0, 0
    for folder in map(Path, folders):
        name, seed = folder.name.split("-")
        plans = {}
        for row in csv.DictReader(open(folder / "forecast/best-plans.csv")):
            plans.setdefault(row["patient"], {}).setdefault(row["plan"], []).append((float(row["after"]), float(row["dose"])))
        size = len({row["patient"] for row in csv.DictReader(open(folder / "cohort.csv"))})
        later = np.random.default_rng(int(seed))
        for patient, z, treatment, _ in patients(WORLDS[name], int(seed), size):
            z = np.vstack([z, later.standard_normal((1, 1))])  # a ninth year
            own = [reaches(WORLDS[name], z, treatment, steps) for steps in plans.get(patient, {}).values()]
            could = any(own) or any(reaches(WORLDS[name], z, treatment, [(0, dose)]) for dose in SYRINGES)
            promised, kept, able, offered = promised + len(own), kept + sum(own), able + could, offered + (could and bool(own))
    print(f"{kept} of {promised} plans reached their goal; {offered} of the {able} patients who could reach it were offered a plan")


if __name__ == "__main__":
    count(sys.argv[1:]) if sys.argv[1:] else sys.exit(__doc__)
