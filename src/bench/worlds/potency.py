#!/usr/bin/env python3
"""Synthetic clinics of the world `plain` in which patients switch between two interferons.

    potency.py make POTENCY SEED DIR   writes cohort.csv; one µg of Besremi acts as POTENCY µg of Pegasys
    potency.py score DIR...            counts the intervals of DIR/run that hold the truth, and those that exclude 1
"""
import csv
import sys
from pathlib import Path

import numpy as np

from futures import LIMIT, STEP, VISITS, WORLDS, patients

SIZE = 16


def make(potency, seed, folder):
    """Everybody starts on one product and changes to the other at a visit, at the dose that they would have had anyway."""
    world, rng, rows = WORLDS["plain"], np.random.default_rng([seed, 1]), ["patient,day,dose,drug,vaf"]
    for name, z, treatment, _ in patients(world, seed, SIZE):
        switch = rng.choice([step for step in VISITS[2:] if step < len(treatment)])
        first, second = rng.permutation(["Pegasys", "Besremi"])
        drugs = [first if step < switch else second for step in range(len(treatment))]
        seen = world.observe(z, [(dose * (potency if drug == "Besremi" else 1), 0) for (dose, _), drug in zip(treatment, drugs)], rng)
        for step in (step for step in VISITS if step <= len(treatment)):
            at = min(step, len(treatment) - 1)
            value = "" if step not in seen else seen[step] or f"<{LIMIT}"
            rows.append(f"{name},{step * STEP},{treatment[at][0]:g},{drugs[at]},{value}")
    Path(folder).mkdir(parents=True, exist_ok=True)
    Path(folder, "cohort.csv").write_text("\n".join(rows) + "\n")
    Path(folder, "potency.txt").write_text(f"{potency}\n")


def score(folders):
    by_truth = {}
    for folder in map(Path, folders):
        row = next(r for r in csv.DictReader(open(folder / "run/fits/drift/summary.csv")) if r["variable"] == "besremi_potency")
        by_truth.setdefault(float((folder / "potency.txt").read_text()), []).append((float(row["q2.5"]), float(row["q97.5"])))
    for truth, ends in sorted(by_truth.items()):
        print(f"potency {truth:g}: of {len(ends)} intervals, {sum(a <= truth <= b for a, b in ends)} hold it and {sum(not a <= 1 <= b for a, b in ends)} exclude 1")


if __name__ == "__main__":
    if sys.argv[1:2] == ["make"] and len(sys.argv) == 5:
        make(float(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
    elif sys.argv[1:2] == ["score"] and len(sys.argv) > 2:
        score(sys.argv[2:])
    else:
        sys.exit(__doc__)
