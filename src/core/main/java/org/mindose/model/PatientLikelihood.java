package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Column;
import org.mindose.api.FractionArrays;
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
    /** By observation model and visit; null where the visit lacks that measurement. */
    private final @Nullable Likelihood[][] terms;

    private final FractionDerivatives derivatives;
    private List<FractionArrays> slopes = List.of();

    /** Where those slopes were taken. They do not depend on the noise, and a search ends where its caller goes on. */
    private final double[] slopesAt;

    public PatientLikelihood(Model model, Patient patient, Noise noise) {
        this.model = model;
        this.patient = patient;
        observations = noise.models();
        trajectory = new Trajectory(model, patient, patient.visitDays());
        terms = new Likelihood[observations.size()][patient.visits().size()];
        for (int o = 0; o < terms.length; o++) {
            List<Column> columns = observations.get(o).columns();
            for (int v = 0; v < terms[o].length; v++) {
                Visit visit = patient.visits().get(v);
                if (visit.has(columns)) {
                    terms[o][v] = noise.likelihood(observations.get(o), visit.measurement());
                }
            }
        }

        slopesAt = coordinates().filled(Double.NaN, Double.NaN);
        derivatives = new FractionDerivatives(patient.visits().size());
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
        return trajectory.isFinite();
    }

    /** Moves to a point and returns the log-likelihood there, which is never NaN. */
    public double log(double[] x, Noise.Level noise) {
        return moveTo(x) ? log(noise) : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log-likelihood at the last point. */
    public double log(Noise.Level noise) {
        return log(noise, 0, patient.visits().size());
    }

    /** Returns the log-likelihood of one visit at the last point. */
    public double logOfVisit(int visit, Noise.Level noise) {
        return log(noise, visit, visit + 1);
    }

    /** Returns one observation model's part of the log-likelihood at the last point. */
    public double logOfModel(int observation, double[] parameters) {
        return finite(add(0, observation, parameters, 0, patient.visits().size()));
    }

    private double log(Noise.Level noise, int from, int to) {
        double sum = 0;
        for (int o = 0; o < terms.length; o++) {
            sum = add(sum, o, noise.byModel()[o], from, to);
        }
        return finite(sum);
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
                if (term != null) {
                    try {
                        derivatives.collect(term, truth, noise.byModel()[o]);
                    } catch (RuntimeException | LinkageError e) {
                        throw failure(o, e);
                    }
                }
            }
        }
        if (information.length > 0 || !trajectory.pullBack(derivatives.scores, score)) {
            if (!Arrays.equals(slopesAt, trajectory.point())) {
                slopes = trajectory.differentiate();
                System.arraycopy(trajectory.point(), 0, slopesAt, 0, slopesAt.length);
            }
            derivatives.chain(trajectory, slopes, score, information);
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
