#!/usr/bin/env python3
"""closed_loop.py [--quick] SEED SIZE WORLD=POPULATION...: follows mindose's advice in new patients for five years. Run it in mindose's folder.

Each patient starts on 45 µg/week, and is advised at each of the world's visits under that world's population.json. A surprising VAF is
measured again on the day that the advice gives. The same patients are also treated by the world's doctor, and with 90 µg/week throughout.
--quick takes each patient's draws from importance sampling, which is several times faster than the chains of a forecast.
A relapse is a rise of the true VAF by five points from its lowest since a cut.
"""
import csv
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.special import expit, logit

from futures import LIMIT, CONSTANT_NORMALS, STEP, VISITS, WORLDS, YEARS

END, YEAR_STEPS, TARGET, RISE = VISITS[-1], 26, 0.1, 0.05
DOCTORS = 10  # the doctor acts partly at random, and so treats each patient this many times
SERVER = ["java", "@bin/jvm.options", "-XX:+UseSerialGC", "-cp", "lib/mindose.jar", "src/bench/main/java/org/mindose/bench/AdviceServer.java"]


class Patient:
    """A synthetic patient's true parameters, and the doses and VAFs that their clinic records."""

    def __init__(self, name, world, rng):
        self.name, self.world, self.z = name, world, rng.standard_normal((CONSTANT_NORMALS + YEARS, 1))
        self.noise = world.sigma * rng.standard_t(world.tails, END + 1)
        self.injections, self.vafs, self.visits = {0: (45.0, 7.0)}, {}, set(VISITS[:-1])

    def doses(self):
        """The weekly dose in each step."""
        given = (self.injections[max(s for s in self.injections if s <= step)] for step in range(END))
        return [7 * amount / interval for amount, interval in given]

    def path(self, doses):
        return self.world.follow(self.z, [(dose, 0) for dose in doses])[:, 0]

    def measure(self, step):
        value = expit(logit(self.path(self.doses()[:step])[-1]) + self.noise[step])
        self.vafs[step] = f"<{LIMIT}" if value < LIMIT else f"{min(value, 0.999):.3g}"

    def rows(self):
        return [f"{self.name},{step * STEP},{','.join(map(str, self.injections.get(step, ('', ''))))},{vaf}" for step, vaf in self.vafs.items()]

    def follow(self, step, advice):
        if advice["action"] in ("lower", "raise", "pause", "restart"):
            self.injections[step] = (float(advice["injection"]), float(advice["interval"]))
        elif advice["reason_code"] == "rise-unconfirmed":
            self.visits.add(int(float(advice["next_sample_day"]) // STEP))


class FullLength:
    """A random generator for World.treat that makes it treat for all five years."""

    def __init__(self, rng):
        self.random = rng.random

    def choice(self, _visits):
        return END


def advise(patients, population, adviser, folder):
    table = Path(folder, "table.csv")
    for step in range(END):
        seen = [patient for patient in patients if step in patient.visits]
        for patient in seen:
            patient.measure(step)
        if seen and step > 0:
            table.write_text("\n".join(["patient,day,dose,interval,vaf"] + [row for patient in seen for row in patient.rows()]) + "\n")
            print(population, table, sep="\t", file=adviser.stdin, flush=True)
            advice = {row["patient"]: row for row in csv.DictReader(iter(lambda: adviser.stdout.readline().strip(), ""))}
            for patient in seen:
                patient.follow(step, advice[patient.name])


def outcome(patient, doses):
    """Whether the patient ends under the target, their mean weekly dose, their cuts, and those that a relapse followed within a year."""
    path = patient.path(doses)
    cuts = [path[step:step + YEAR_STEPS + 1] for step in range(1, END) if doses[step] < doses[step - 1]]
    return path[-1] < TARGET, np.mean(doses), len(cuts), sum((after - np.minimum.accumulate(after)).max() >= RISE for after in cuts)


def describe(name, outcomes):
    for arm, rows in outcomes.items():
        under, dose, cuts, relapses = np.array(rows, float).T
        print(f"{name},{arm},{len(rows)},{under.mean():.3f},{dose.mean():.1f},{cuts.sum():.0f},{relapses.sum():.0f}", flush=True)


def main(seed, size, populations, options):
    pooled = {"advice": [], "doctor": [], "constant 90": []}
    print("world,arm,courses,under_target,mean_dose,cuts,relapses")
    with subprocess.Popen(SERVER + options, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as adviser, tempfile.TemporaryDirectory() as folder:
        for name, population in populations.items():
            world, rng = WORLDS[name], np.random.default_rng([seed, list(WORLDS).index(name)])
            patients = [Patient(f"N{number}", world, rng) for number in range(size)]
            advise(patients, population, adviser, folder)
            outcomes = {
                "advice": [outcome(patient, patient.doses()) for patient in patients],
                "doctor": [outcome(patient, [dose for dose, _ in world.treat(patient.z, FullLength(rng))])
                           for patient in patients for _ in range(DOCTORS)],
                "constant 90": [outcome(patient, [90] * END) for patient in patients],
            }
            describe(name, outcomes)
            for arm, rows in outcomes.items():
                pooled[arm] += rows
    describe("pooled", pooled)


if __name__ == "__main__":
    words = [word for word in sys.argv[1:] if word != "--quick"]
    if len(words) < 3:
        sys.exit(__doc__)
    main(int(words[0]), int(words[1]), dict(pair.split("=", 1) for pair in words[2:]), ["--quick"] * ("--quick" in sys.argv))
