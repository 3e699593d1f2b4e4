package org.mindose.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.hierarchy.AffineMaps;
import org.mindose.hierarchy.LatentLikelihood;
import org.mindose.hierarchy.PatientLaw;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;
import org.mindose.numerics.Lanes;

/** Patients with the same clones, who follow a Hamiltonian trajectory side by side in vector {@link Lanes}. */
final class Convoy {
    private static final double[] NO_INFORMATION = {};

    private final Lanes lanes = new Lanes();
    private final List<Explanation> patients = new ArrayList<>();
    private final List<Clone> clones;
    private final AffineMaps maps;
    private final int n;

    /** The factors of the patients' metrics. */
    private final Lanes.Triangle scale;

    private final double[][] z;
    private final double[][] momentum;

    /** In the coordinates that the metrics make standard. */
    private final double[][] force;

    private final double[][] work;

    /** One patient's vectors. */
    private final double[] own;

    private final double[] other;
    private final double[] score;

    Convoy(Population population, Explanation example) {
        clones = example.likelihood().clones();
        maps = new AffineMaps(lanes, population.law(clones));
        n = example.u.length;
        scale = new Lanes.Triangle(n);
        z = Lanes.vector(n);
        momentum = Lanes.vector(n);
        force = Lanes.vector(n);
        work = Lanes.vector(n);
        own = new double[n];
        other = new double[n];
        score = new double[example.likelihood().size()];
    }

    void clear() {
        patients.clear();
        lanes.resize(0);
    }

    int dimension() {
        return n * lanes.size();
    }

    boolean hasRoomFor(Explanation patient) {
        return patients.size() < Lanes.CAPACITY && patient.likelihood().clones().equals(clones);
    }

    /** Takes a patient in at their current point, with a fresh momentum. */
    void add(Explanation patient, Population population, RandomGenerator random) {
        int lane = patients.size();
        patients.add(patient);
        lanes.resize(patients.size());
        maps.load(lane, patient.site);
        patient.whiten(population, own);
        Lanes.put(own, z, lane);
        for (int i = 0; i < n; i++) {
            momentum[i][lane] = random.nextGaussian();
            for (int j = 0; j <= i; j++) {
                scale.at(i, j)[lane] = patient.metric.scale(i, j);
            }
        }
    }

    /** Finds the forces where the trajectory has got to, and says whether that point is finite. */
    boolean feel(Population population, Noise.Level noise) {
        PatientLaw law = population.law(clones);
        for (int lane = 0; lane < lanes.size(); lane++) {
            maps.centreOn(lane, focus(law, lane));
        }
        maps.fromWhite(law, z);
        for (int lane = 0; lane < lanes.size(); lane++) {
            LatentLikelihood likelihood = patients.get(lane).likelihood();
            maps.latent(lane, own);
            if (!likelihood.moveTo(own, focus(law, lane))) {
                return false;
            }
            likelihood.differentiate(law, noise, score, NO_INFORMATION);
            maps.score(lane, own, law, score);
        }
        maps.pullBack(law, z, work);
        lanes.multiplyTransposed(scale, work, force);
        for (int lane = 0; lane < lanes.size(); lane++) {
            maps.throughCentre(lane, focus(law, lane));
        }
        return true;
    }

    private PatientLaw focus(PatientLaw law, int lane) {
        law.focus(patients.get(lane).row);
        return law;
    }

    /** Returns these patients' share of the log density at the point last felt. */
    double logDensity(Population population, Noise.Level noise) {
        double sum = 0;
        for (int lane = 0; lane < lanes.size(); lane++) {
            Explanation patient = patients.get(lane);
            maps.latent(lane, own);
            sum += patient.likelihood().inner().log(noise)
                    + patient.law(population).logDensity(own)
                    + maps.logJacobian(lane);
        }
        return sum;
    }

    void kick(double time) {
        for (int i = 0; i < n; i++) {
            lanes.addMultiple(momentum[i], time, force[i], momentum[i]);
        }
    }

    void drift(double time) {
        lanes.multiply(scale, momentum, work);
        for (int i = 0; i < n; i++) {
            lanes.addMultiple(z[i], time, work[i], z[i]);
        }
    }

    double kinetic() {
        double sum = 0;
        for (double[] row : momentum) {
            for (int lane = 0; lane < lanes.size(); lane++) {
                sum += row[lane] * row[lane];
            }
        }
        return sum / 2;
    }

    /** Shows each patient's metric the point last felt. */
    void study() {
        for (int lane = 0; lane < lanes.size(); lane++) {
            Lanes.get(z, lane, own);
            Lanes.get(force, lane, other);
            patients.get(lane).metric.study(own, other);
        }
    }

    /** Moves the patients to the point last felt. */
    void accept() {
        for (int lane = 0; lane < lanes.size(); lane++) {
            maps.latent(lane, patients.get(lane).u);
        }
    }
}
