#!/usr/bin/env python3
"""without_cohort.py TABLE DIR CUT...: forecasts each patient from the reference population, with their VAFs after each cut hidden.

It writes DIR/backtest.csv, which holdout.py scores. MINDOSE names the command, and is bin/mindose by default.
"""
import csv
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.special import expit, logit

from holdout import hide, rows, visits

COLUMNS = ("vaf_median", "measured_lower", "measured_upper")


def forecast(table, folder, cut, last_day):
    """Returns each patient's rows of projections.csv, under the doses that they really took."""
    hidden, out = folder / f"cut-{cut:g}.csv", folder / f"cut-{cut:g}"
    hide(table, cut, hidden)
    subprocess.run([os.environ.get("MINDOSE", "bin/mindose"), "forecast", "--input", hidden, "--target-day", str(last_day), "--out", out], check=True)
    courses = {}
    for row in rows(out / "projections.csv"):
        courses.setdefault(row["patient"], []).append(row)
    return courses


def on_day(course, column, day):
    values = logit(np.clip([float(row[column]) for row in course], 1e-9, 1 - 1e-9))
    return expit(np.interp(day, [float(row["day"]) for row in course], values))


def main(table, folder, *cuts):
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    last_day = max(float(row["day"]) for row in rows(table)) + 365
    with open(folder / "backtest.csv", "w") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["cut", "patient", "day", "median", "lower", "upper"])
        for cut in map(float, cuts):
            courses = forecast(table, folder, cut, last_day)
            for patient, day in visits(table):
                if day > cut:
                    writer.writerow([cut, patient, day, *(on_day(courses[patient], column, day) for column in COLUMNS)])


if __name__ == "__main__":
    main(*sys.argv[1:])
