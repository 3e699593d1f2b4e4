#!/usr/bin/env python3
"""Scores the example model with platelets on its own synthetic cohorts.

    platelets.py study FOLDER SEED...    fits each cohort with and without its platelets, and under a wrong model
    platelets.py npde RUN                computes a run's NPDE again from its draws, by the textbook's steps
    platelets.py peer COHORT FILE        writes the table that ../peer/platelet-trend.R reads
"""

import csv
import pathlib
import subprocess
import sys

import numpy as np
from scipy import linalg, special, stats

HOME = pathlib.Path(__file__).resolve().parents[3]
MODEL = HOME / "data/platelets/platelet-trend.yaml"
MAX_DOSE = 180


def rows(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def write(path, table, columns):
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(table)


def mindose(command, model, out, *arguments):
    if not out.exists():
        words = [command, "--plugin-dir", model, "--observations", "vaf-logit", "--threads", 1, "--out", out, *arguments]
        subprocess.run([HOME / "bin/mindose", *map(str, words)], check=True, capture_output=True)
    return out


def study(folder, seeds):
    folder.mkdir(exist_ok=True)
    # The wrong model leaves out the direct effect of interferon on the platelets.
    wrong = folder / "wrong.yaml"
    wrong.write_text(MODEL.read_text().replace("lowering: {", "lowering: {fixed: 1e9, "))
    runs = {"both": [], "vaf": [], "wrong": []}
    truths = []
    for seed in seeds:
        design = MODEL.with_name("design.csv")
        made = mindose("simulate", MODEL, folder / f"cohort-{seed}", "--model", MODEL.stem, "--design", design, "--seed", seed)
        truths += [float(row["value"]) for row in rows(made / "true-parameters.csv") if row["parameter"] == "hold"]
        write(made / "vaf.csv", rows(made / "cohort.csv"), ["patient", "day", "dose", "vaf"])
        for name, model, table in (("both", MODEL, "cohort.csv"), ("vaf", MODEL, "vaf.csv"), ("wrong", wrong, "cohort.csv")):
            cap = ["--max-sweeps", 400] if name == "wrong" else []
            runs[name].append(mindose("run", model, folder / f"{name}-{seed}", "--input", made / table, "--models", MODEL.stem, *cap))
    truth = np.array(truths)
    for name, outs in runs.items():
        doses = [row for out in outs for row in rows(out / "doses.csv")]
        median, lower, upper = (np.array([float(row[f"averaged_{end}"]) for row in doses]) for end in ("median", "lower", "upper"))
        capped = np.minimum(truth, MAX_DOSE)
        errors = np.abs(np.minimum(median, MAX_DOSE) - capped).reshape(len(outs), -1).mean(axis=1)
        covered = np.mean((np.minimum(lower, MAX_DOSE) <= capped) & (capped <= upper))
        converged = np.mean([row["converged"] == "true" for row in doses])
        print(f"{name}: error {errors.mean():.1f}, by cohort {errors.round(1)}; cover {covered:.1%}; converged {converged:.0%}")
        for outcome in ("vaf", "platelets")[: 1 if name == "vaf" else 2]:
            checks = [row for out in outs for row in rows(out / "model-checks.csv") if row["outcome"] == outcome]
            npde = [float(row["npde"]) for out in outs for row in rows(out / "residuals.csv") if row["outcome"] == outcome]
            failed = [sum(float(row[test]) < 0.01 for row in checks) for test in ("npde_p", "vpc_time_p", "vpc_dose_p")]
            outside = sum(int(row["vpc_outside"]) for row in checks) / sum(int(row["vpc_percentiles"]) for row in checks)
            print(
                f"  {outcome}: {len(npde)} NPDE, mean {np.mean(npde):.3f}, variance {np.var(npde):.3f},"
                f" Kolmogorov-Smirnov p {stats.kstest(npde, 'norm').pvalue:.2g}; NPDE fail in {failed[0]},"
                f" VPC by time in {failed[1]} and by dose in {failed[2]} of {len(checks)}; {outside:.1%} of percentiles outside"
            )


def patients(cohort):
    """Returns each patient's rows, with the dose that was in force before each of them."""
    by_id = {}
    for row in rows(cohort):
        earlier = by_id.setdefault(row["patient"], [])
        row["before"] = float(earlier[-1]["dose"] or earlier[-1]["before"]) if earlier else 0.0
        earlier.append(row)
    return by_id


def npde(run):
    """Follows Comets, Brendel and Mentré (2008). It omits the transformation by which mindose keeps a parameter within its bounds."""
    table = [row for chain in sorted((run / "fits" / MODEL.stem).glob("chain-*.csv")) for row in rows(chain)] * 5
    draw = {name: np.array([[float(row[name])] for row in table]) for name in table[0] if "." not in name}
    random = np.random.default_rng(1)
    expected = {}
    for patient, visits in patients(run / "cohort.csv").items():
        first, growth, hold, normal = (
            random.normal(draw[f"mean_{name}"], draw[f"sd_{name}"]) for name in ("first", "ln_growth", "ln_hold", "ln_normal")
        )
        days, dose = (np.array([float(row[column]) for row in visits]) for column in ("day", "before"))
        odds = first + np.cumsum(np.exp(growth) * (1 - np.sqrt(dose / np.exp(hold))) * np.diff(days, prepend=0), axis=1)
        count = normal + np.log1p(draw["excess"] * special.expit(odds)) - np.log1p(dose / draw["lowering"])
        simulated = {
            "vaf": (odds + 2 * draw["sigma_m"] * random.standard_t(draw["vaf_freedom"], odds.shape), special.logit),
            "platelets": (random.normal(count, draw["sigma_platelets"]), np.log),
        }
        for outcome, (values, scale) in simulated.items():
            measured = [v for v, row in enumerate(visits) if row[outcome]]
            values = values[:, measured]
            factor = np.linalg.cholesky(np.cov(values.T))
            observed = scale(np.array([float(visits[v][outcome]) for v in measured]))
            white = linalg.solve_triangular(factor, (np.vstack([observed, values]) - values.mean(axis=0)).T, lower=True)
            share = np.clip((white[:, 1:] < white[:, :1]).mean(axis=1), 0.5 / len(table), 1 - 0.5 / len(table))
            expected.update({(patient, days[v], outcome): z for v, z in zip(measured, stats.norm.ppf(share))})
    for outcome in ("vaf", "platelets"):
        found = [row for row in rows(run / "residuals.csv") if row["outcome"] == outcome]
        pairs = np.array([(float(row["npde"]), expected[row["patient"], float(row["day"]), outcome]) for row in found])
        print(
            f"{outcome}: {len(pairs)} NPDE, correlation {np.corrcoef(pairs.T)[0, 1]:.3f}, root-mean-square difference"
            f" {np.sqrt(np.mean(np.diff(pairs) ** 2)):.2f}, means {pairs.mean(axis=0).round(3)}, variances {pairs.var(axis=0).round(3)}"
        )


def peer(cohort, file):
    table = [
        {"id": patient, "time": row["day"], "weekly": row["before"], "dvid": name, "dv": scale(float(row[outcome]))}
        for patient, visits in patients(cohort).items()
        for row in visits
        for outcome, name, scale in (("vaf", "log_odds", special.logit), ("platelets", "log_count", np.log))
        if row[outcome]
    ]
    write(file, table, list(table[0]))


if __name__ == "__main__":
    task, place, *rest = sys.argv[1:]
    if task == "study":
        study(pathlib.Path(place), rest)
    elif task == "npde":
        npde(pathlib.Path(place))
    else:
        peer(place, rest[0])
