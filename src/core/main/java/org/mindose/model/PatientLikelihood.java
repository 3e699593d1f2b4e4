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
import org.mindose.notice.Refusal;
import org.mindose.numerics.FisherScoring;

/** One patient's log-likelihood under one model, with its score and Fisher information. Not thread-safe. */
public final class PatientLikelihood {
    private final Model model;
    private final Patient patient;
    private final List<ObservationModel> observations;
    private final Trajectory trajectory;
    /** By observation model and visit; null where the visit lacks that measurement, or the model does not predict it. */
    private final @Nullable Likelihood[][] terms;

    /** Whether each observation model reads a VAF that has a serial deviation. Its terms are then not independent, and count through {@link #serial}. */
    private final boolean[] readsVaf;

    private final @Nullable SerialLikelihood serial;

    private final FractionDerivatives derivatives;
    private List<FractionTable> slopes = List.of();

    /** Where those slopes were taken. They do not depend on the noise, and a search ends where its caller goes on. */
    private final double[] slopesAt;

    public PatientLikelihood(Model model, Patient patient, Noise noise) {
        this.model = model;
        this.patient = patient;
        observations = noise.models();
        trajectory = new Trajectory(model, patient, patient.visitDays());
        terms = new Likelihood[observations.size()][patient.visits().size()];
        readsVaf = new boolean[terms.length];
        @Nullable
        Likelihood[][] ofVaf = new Likelihood[terms.length][patient.visits().size()];
        for (int o = 0; o < terms.length; o++) {
            ObservationModel observation = observations.get(o);
            for (int v = 0; v < terms[o].length; v++) {
                Visit visit = patient.visits().get(v);
                if (visit.has(observation)) {
                    Likelihood term = noise.likelihood(observation, visit.measurement());
                    Set<String> read = reads(noise, o, term);
                    if (model.outcomes().containsAll(read)) {
                        terms[o][v] = term;
                        readsVaf[o] |= model.serialSd() >= 0 && read.contains("vaf");
                    }
                }
            }
            ofVaf[o] = readsVaf[o] ? terms[o] : ofVaf[o];
        }

        serial = model.serialSd() < 0 ? null : new SerialLikelihood(model, trajectory, patient.visitDays(), ofVaf);
        slopesAt = coordinates().filled(Double.NaN, Double.NaN);
        derivatives = new FractionDerivatives(patient.visits().size(), model.namedOutcomes());
    }

    private Set<String> reads(Noise noise, int observation, Likelihood term) {
        try {
            return noise.reads(observations.get(observation), term);
        } catch (PluginFailure failure) {
            throw failure.during(model, patient.id());
        }
    }

    public static List<PatientLikelihood> of(Model model, Cohort cohort, Noise noise) {
        return cohort.patients().stream()
                .map(patient -> new PatientLikelihood(model, patient, noise))
                .toList();
    }

    public Patient patient() {
        return patient;
    }

    public Coordinates coordinates() {
        return trajectory.coordinates();
    }

    /** Returns N, the number of measurements: one for each visit and observation model that has one. */
    public int measurements() {
        return (int) Arrays.stream(terms)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .count();
    }

    /** Moves to a point, and says whether the fractions there are finite. */
    public boolean moveTo(double[] x) {
        trajectory.solve(x);
        if (serial != null) {
            serial.move();
        }
        return trajectory.isFinite();
    }

    /** Moves to a point and returns the log-likelihood there, which is never NaN. */
    public double log(double[] x, Noise.Level noise) {
        return moveTo(x) ? log(noise) : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log-likelihood at the last point. */
    public double log(Noise.Level noise) {
        double sum = logOfSerial(noise);
        for (int o = 0; o < terms.length; o++) {
            sum = isSerial(o) ? sum : add(sum, o, noise.byModel()[o], 0, terms[o].length);
        }
        return finite(sum);
    }

    /** Returns the part of the log-likelihood at the last point that depends on one observation model's parameters. */
    public double logOfModel(int observation, Noise.Level noise) {
        return finite(
                isSerial(observation)
                        ? logOfSerial(noise)
                        : add(0, observation, noise.byModel()[observation], 0, terms[observation].length));
    }

    private boolean isSerial(int observation) {
        return readsVaf[observation];
    }

    private double logOfSerial(Noise.Level noise) {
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
    public SerialPath drawDeviation(double[] values, Noise.Level noise, RandomGenerator random) {
        if (serial == null || !moveTo(coordinates().fromValues(values))) {
            return SerialPath.NONE;
        }
        logOfSerial(noise);
        return serial.draw(noise, random);
    }

    /** Returns the log-likelihood of each visit, given some values and a draw of the serial deviation that goes with them. */
    public double[] logOfVisits(double[] values, Noise.Level noise, RandomGenerator random) {
        SerialPath path = drawDeviation(values, noise, random);
        moveTo(coordinates().fromValues(values));
        trajectory.deviate(path);
        double[] logs = new double[patient.visits().size()];
        for (int v = 0; v < logs.length; v++) {
            for (int o = 0; o < terms.length; o++) {
                logs[v] = finite(add(logs[v], o, noise.byModel()[o], v, v + 1));
            }
        }
        return logs;
    }

    private double add(double start, int observation, double[] parameters, int from, int to) {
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

    /** A clone that overflows gives NaN; no data support it. */
    private static double finite(double log) {
        return log < Double.POSITIVE_INFINITY ? log : Double.NEGATIVE_INFINITY;
    }

    /** Writes the score at the last point, and the lower triangle of the information unless that array is empty. */
    public void differentiate(Noise.Level noise, double[] score, double[] information) {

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
            logOfSerial(noise);
            serial.score(noise, derivatives.scores.vaf());
        }

        if (information.length > 0 || !trajectory.pullBack(derivatives.scores, score)) {
            if (!Arrays.equals(slopesAt, trajectory.point())) {
                slopes = trajectory.differentiate();
                System.arraycopy(trajectory.point(), 0, slopesAt, 0, slopesAt.length);
            }
            derivatives.chain(trajectory, slopes, score, information);
        }

        if (serial != null) {
            serial.addScoreOfSize(score);
            if (information.length > 0) {
                serial.addInformation(slopes, information);
            }
        }
    }

    /** Returns this likelihood as something to maximise. */
    public FisherScoring.Objective objective(Noise.Level noise) {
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

    private Refusal failure(int observation, Throwable cause) {
        return new PluginFailure(thrown(observation, cause)).during(model, patient.id());
    }

    private String thrown(int observation, Throwable cause) {
        return "the observation model '" + observations.get(observation).name() + "' threw " + cause;
    }
}
