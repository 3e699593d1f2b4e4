package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.notice.BadInputException;
import org.mindose.numerics.FisherScoring;

/**
 * One patient's log-likelihood under one model, with its score (gradient) and Fisher information in the patient's
 * {@link PatientCoordinates}. It keeps the solution at the last point, so it is not thread-safe.
 */
public final class PatientLikelihood {
    private final Model model;
    private final Patient patient;
    private final List<ObservationModel> observations;
    private final Trajectory trajectory;
    /**
     * Each measurement's likelihood, by observation model and visit. It is null if the visit lacks that measurement, or
     * the model does not predict it.
     */
    private final @Nullable Likelihood[][] terms;

    /**
     * Whether each observation model reads a VAF that has a serial deviation. Its terms are then not independent, and
     * {@link #serial} computes their joint likelihood.
     */
    private final boolean[] readsVaf;

    private final @Nullable SerialLikelihood serial;

    private final OutcomeDerivatives derivatives;
    /** The derivatives of the outcomes with respect to each of the patient's values. */
    private List<OutcomeArrays> slopes = List.of();

    /**
     * The point at which the slopes were computed. They are reused there, because they do not depend on the noise, and
     * the next caller often starts where an optimiser ended.
     */
    private final double[] slopesPoint;

    public PatientLikelihood(Model model, Patient patient, NoiseModel noise) {
        this.model = model;
        this.patient = patient;
        observations = noise.models();
        trajectory = new Trajectory(model, patient, patient.visitDays());
        terms = new Likelihood[observations.size()][patient.visits().size()];
        readsVaf = new boolean[terms.length];
        @Nullable
        Likelihood[][] vafTerms = new Likelihood[terms.length][patient.visits().size()];
        for (int o = 0; o < terms.length; o++) {
            ObservationModel observation = observations.get(o);
            for (int v = 0; v < terms[o].length; v++) {
                Visit visit = patient.visits().get(v);
                if (visit.has(observation)) {
                    Likelihood term = noise.likelihood(observation, visit.measurement());
                    Set<String> read = reads(noise, o, term);
                    if (model.outcomes().containsAll(read)) {
                        terms[o][v] = term;
                        readsVaf[o] |= model.serialSdIndex() >= 0 && read.contains("vaf");
                    }
                }
            }
            if (readsVaf[o]) {
                vafTerms[o] = terms[o];
            }
        }

        serial = model.serialSdIndex() < 0
                ? null
                : new SerialLikelihood(model, trajectory, patient.visitDays(), vafTerms);
        slopesPoint = coordinates().filled(Double.NaN, Double.NaN);
        derivatives = new OutcomeDerivatives(patient.visits().size(), model.namedOutcomes());
    }

    private Set<String> reads(NoiseModel noise, int observation, Likelihood term) {
        try {
            return noise.outcomesRead(observations.get(observation), term);
        } catch (PluginException failure) {
            throw failure.during(model, patient.id());
        }
    }

    public static List<PatientLikelihood> of(Model model, Cohort cohort, NoiseModel noise) {
        return cohort.patients().stream()
                .map(patient -> new PatientLikelihood(model, patient, noise))
                .toList();
    }

    public Patient patient() {
        return patient;
    }

    public PatientCoordinates coordinates() {
        return trajectory.coordinates();
    }

    /** Returns N, the number of measurements: one for each visit and observation model that has one. */
    public int measurements() {
        return (int) Arrays.stream(terms)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .count();
    }

    /** Solves the dynamics at a point, and says whether the outcomes there are finite. */
    public boolean moveTo(double[] x) {
        trajectory.solve(x);
        if (serial != null) {
            serial.update();
        }
        return trajectory.isFinite();
    }

    /** Moves to a point and returns the log-likelihood there, which is never NaN. */
    public double log(double[] x, NoiseModel.NoiseValues noise) {
        return moveTo(x) ? log(noise) : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log-likelihood at the last point. */
    public double log(NoiseModel.NoiseValues noise) {
        double sum = serialLogLikelihood(noise);
        for (int o = 0; o < terms.length; o++) {
            if (!isSerial(o)) {
                sum = addTerms(sum, o, noise.byModel()[o], 0, terms[o].length);
            }
        }
        return finiteOrImpossible(sum);
    }

    /** Returns the part of the log-likelihood at the last point that depends on one observation model's parameters. */
    public double logOfModel(int observation, NoiseModel.NoiseValues noise) {
        return finiteOrImpossible(
                isSerial(observation)
                        ? serialLogLikelihood(noise)
                        : addTerms(0, observation, noise.byModel()[observation], 0, terms[observation].length));
    }

    private boolean isSerial(int observation) {
        return readsVaf[observation];
    }

    private double serialLogLikelihood(NoiseModel.NoiseValues noise) {
        try {
            return serial == null ? 0 : serial.log(noise);
        } catch (RuntimeException | LinkageError e) {
            throw failure(
                    IntStream.range(0, terms.length)
                            .filter(this::isSerial)
                            .findFirst()
                            .orElseThrow(),
                    e);
        }
    }

    /** Draws the serial deviation of a patient with some values, given their measurements. */
    public SerialPath drawDeviation(double[] values, NoiseModel.NoiseValues noise, RandomGenerator random) {
        if (serial == null || !moveTo(coordinates().fromValues(values))) {
            return SerialPath.NONE;
        }
        serialLogLikelihood(noise);
        return serial.draw(noise, random);
    }

    /** Returns the log-likelihood of each visit at some values, given one posterior draw of the serial deviation. */
    public double[] logOfVisits(double[] values, NoiseModel.NoiseValues noise, RandomGenerator random) {
        SerialPath path = drawDeviation(values, noise, random);
        moveTo(coordinates().fromValues(values));
        trajectory.addDeviation(path);
        double[] logs = new double[patient.visits().size()];
        for (int v = 0; v < logs.length; v++) {
            for (int o = 0; o < terms.length; o++) {
                logs[v] = finiteOrImpossible(addTerms(logs[v], o, noise.byModel()[o], v, v + 1));
            }
        }
        return logs;
    }

    /** Adds one observation model's log-likelihoods at a range of visits to a sum. */
    private double addTerms(double start, int observation, double[] parameters, int from, int to) {
        double sum = start;
        try {
            for (int v = from; v < to; v++) {
                Likelihood term = terms[observation][v];
                if (term != null) {
                    sum += term.log(trajectory.at(v), parameters);
                }
            }
        } catch (RuntimeException | LinkageError e) {
            throw failure(observation, e);
        }
        return sum;
    }

    /** Replaces NaN and positive infinity, as from a clone that overflows, by negative infinity. */
    private static double finiteOrImpossible(double log) {
        return log < Double.POSITIVE_INFINITY ? log : Double.NEGATIVE_INFINITY;
    }

    /** Writes the score at the last point, and the lower triangle of the information unless that array is empty. */
    public void differentiate(NoiseModel.NoiseValues noise, double[] score, double[] information) {

        for (int v = 0; v < patient.visits().size(); v++) {
            Fractions truth = trajectory.at(v);
            derivatives.startVisit(v);
            for (int o = 0; o < terms.length; o++) {
                Likelihood term = terms[o][v];
                if (term != null && !isSerial(o)) {
                    try {
                        derivatives.collect(term, truth, noise.byModel()[o]);
                    } catch (RuntimeException | LinkageError e) {
                        throw failure(o, e);
                    }
                }
            }
        }
        if (serial != null) {
            serialLogLikelihood(noise);
            serial.score(noise, derivatives.scores.vaf());
        }

        if (information.length > 0 || !trajectory.pullBack(derivatives.scores, score)) {
            if (!Arrays.equals(slopesPoint, trajectory.point())) {
                slopes = trajectory.differentiate();
                System.arraycopy(trajectory.point(), 0, slopesPoint, 0, slopesPoint.length);
            }
            derivatives.applyChainRule(trajectory, slopes, score, information);
        }

        if (serial != null) {
            serial.addScoreOfSd(score);
            if (information.length > 0) {
                serial.addInformation(slopes, information);
            }
        }
    }

    /** Returns this log-likelihood as an objective for {@link FisherScoring}. */
    public FisherScoring.Objective objective(NoiseModel.NoiseValues noise) {
        return new FisherScoring.Objective() {
            @Override
            public double at(double[] x) {
                return log(x, noise);
            }

            @Override
            public void differentiate(double[] score, double[] information) {
                PatientLikelihood.this.differentiate(noise, score, information);
            }
        };
    }

    private BadInputException failure(int observation, Throwable cause) {
        return new PluginException("the observation model '"
                        + observations.get(observation).name() + "' threw " + cause)
                .during(model, patient.id());
    }
}
