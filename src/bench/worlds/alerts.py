#!/usr/bin/env python3
"""alerts.py WORLD SEED SIZE POPULATION: follows new patients of a world visit by visit, under a run's population.json. Run it in mindose's folder.

An escape is caught if one of the two visits after it raises a rising alert. A false alert is a rising one before any escape.
"""
import csv
import subprocess
import sys
import tempfile

import numpy as np
from scipy.special import ndtr

from futures import LIMIT, STEP, WORLDS, YEAR, patients


def visits(world, seed, size, population):
    """For each visit but the first: the visits since an escape (0 for none), the patient, the alert, the VAF's rank, and its factor over the lowest before."""
    escapes, rows = {}, ["patient,day,dose,vaf"]
    for name, z, treatment, seen in patients(world, seed, size):
        escapes[name] = YEAR * (1 + 4 * ndtr(z[4, 0])) if ndtr(z[3, 0]) < world.escaping else np.inf
        for step in sorted(set(seen) | {s for s in range(1, len(treatment)) if treatment[s] != treatment[s - 1]}):
            rows.append(f"{name},{step * STEP},{treatment[min(step, len(treatment) - 1)][0]:g},{'' if step not in seen else seen[step] or f'<{LIMIT}'}")
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as table:
        print("\n".join(rows), file=table, flush=True)
        checked = subprocess.run(["java", "-cp", "lib/mindose.jar", "src/bench/main/java/org/mindose/bench/AlertStudy.java", population, table.name],
                                 check=True, stdout=subprocess.PIPE, text=True).stdout
    lowest, since = {}, {}
    for row in csv.DictReader(checked.splitlines()):
        name, vaf = row["patient"], float(row["vaf"])
        since[name] = since.get(name, 0) + (float(row["day"]) > escapes[name])
        if name in lowest:
            yield since[name], name, row["alert"], float(row["rank"]), vaf / lowest[name]
        lowest[name] = min(vaf, lowest.get(name, 1))


def main(world, seed, size, population):
    since, names, alerts, ranks, factors = map(np.array, zip(*visits(world, seed, size, population)))
    print(f"{np.mean(alerts != 'none'):.1%} of {len(alerts)} visits raise an alert")
    followed = set(names[since == 2])

    def judge(label, raised):
        caught = set(names[raised & (since >= 1) & (since <= 2)]) & followed
        print(f"{label}: {raised[since == 0].mean():.1%} false, {len(caught)} of {len(followed)} escapes caught")

    def matching(scores, other):
        return scores > np.quantile(scores[since == 0], 1 - other[since == 0].mean())

    if followed:
        judge("mindose", alerts == "rising")
        judge("up by the factor that has as many false alerts", matching(factors, alerts == "rising"))
        judge("up by half since the lowest", factors >= 1.5)
        judge("mindose's rank at as many false alerts", matching(ranks, factors >= 1.5))


if __name__ == "__main__":
    main(WORLDS[sys.argv[1]], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4]) if len(sys.argv) == 5 else sys.exit(__doc__)
