#!/usr/bin/env python3
"""time-commands.py FOLDER [SEED]: times every command through bin/mindose, the jar and the pipeline.

The small input is a synthetic cohort of 3 patients with colony counts, and the large one has 30. A forecast is of 1 or
10 other patients, and a trial has three arms over 12 or 120 months. It prints the wall-clock seconds as a Markdown table.
Run it on an idle machine, with a FOLDER that does not exist yet.
"""
import csv
import itertools
import subprocess
import sys
import time
from pathlib import Path

HOME = Path(__file__).resolve().parents[2]
SCRIPT = [HOME / "bin/mindose"]
JAR = ["java", "-jar", HOME / "lib/mindose.jar"]
PIPELINE = [HOME / "nextflow", "run", HOME]
STEPS = ["noise", "screen", "fits", "rank", "dose", "advise", "report"]


def seconds(command, folder):
    """Runs a command in a folder, and returns how long it took."""
    start = time.monotonic()
    with open(folder / "log.txt", "a") as log:
        subprocess.run([str(word) for word in command], cwd=folder, stdout=log, stderr=log, check=True)
    return time.monotonic() - start


def write_design(path, size):
    """Writes a design that repeats the bundled patients' schedules until it has this many patients."""
    with open(HOME / "data/design.csv") as bundled:
        header, *rows = csv.reader(bundled)
    schedules = [list(group) for _, group in itertools.groupby(rows, key=lambda row: row[0])]
    with open(path, "w", newline="") as design:
        writer = csv.writer(design)
        writer.writerow(header)
        for number in range(size):
            writer.writerows([f"{path.stem}-{number}", *row[1:]] for row in schedules[number % len(schedules)])


def commands(scale, seed):
    """Returns each command's arguments, in an order in which each finds its input."""
    cohort = "synthetic/cohort.csv"
    return {
        "simulate": ["simulate", "--design", "../design.csv", "--seed", seed, "--out", "synthetic"],
        "predict": ["predict", "--input", cohort, "--parameters", "synthetic/true-parameters.csv", "--out", "predicted"],
        "check": ["check", cohort, "--out", "steps"],
        **{step: [step, "--out", "steps"] for step in STEPS},
        "run": ["run", "--input", cohort, "--out", "run"],
        "backtest": ["backtest", "--input", cohort, "--cuts", 700, "--out", "backtest"],
        "forecast": ["forecast", "--population", "run/population.json", "--input", "../new/cohort.csv", "--out", "new"],
        "trial": ["trial", "--arms", HOME / "data/tutorial/arms.csv", "--months", 12 * scale, "--out", "trial"],
    }


def measure(folder, scale, seed):
    """Returns the seconds of each command, by interface, on the input of one size."""
    folder.mkdir(parents=True)
    write_design(folder / "design.csv", 3 * scale)
    write_design(folder / "others.csv", scale)
    seconds(SCRIPT + ["simulate", "--design", "others.csv", "--seed", seed, "--out", "new"], folder)
    times = {"script": {}, "jar": {}, "pipeline": {}}
    for interface in times:
        (folder / interface).mkdir()
    for name, arguments in commands(scale, seed).items():
        times["script"][name] = seconds(SCRIPT + arguments, folder / "script")
        times["jar"][name] = seconds(JAR + arguments, folder / "jar")
        if name in ("run", "trial"):
            parameters = [word.replace("--out", "--outdir") for word in map(str, arguments[1:])]
            parameters = [word.replace("synthetic/", "../script/synthetic/") for word in parameters]
            times["pipeline"][name] = seconds(PIPELINE + parameters, folder / "pipeline")
    return times


def main():
    folder, seed = Path(sys.argv[1]).resolve(), int(sys.argv[2]) if len(sys.argv) > 2 else 1
    small, large = (measure(folder / f"times-{scale}", scale, seed) for scale in (1, 10))
    print("| Command | `bin/mindose` | The jar | The pipeline |\n|---|---|---|---|")
    for name in small["script"]:
        cells = [f"{small[way][name]:.1f} / {large[way][name]:.1f}" if name in small[way] else "" for way in small]
        print(f"| `{name}` | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
