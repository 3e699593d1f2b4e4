package org.mindose.fit;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Normal;
import org.mindose.population.Law;
import org.mindose.population.PopulationEstimate;

/** The default sampler: {@link PatientWalk}, {@link LawWalk}, {@link HamiltonianWalk} and {@link NoiseWalk} in turn. */
final class CarryingChain implements Chain {
    private static final int NOISE_STEPS = 3;

    private final Variables variables;
    private final Law law;
    private final NoiseWalk noise;
    private final List<PatientWalk> patients;
    private final LawWalk lawWalk;
    private final HamiltonianWalk trajectories;

    /** Starts from a law scattered around the estimate, with spreads that are all well away from zero. */
    CarryingChain(Variables variables, PopulationEstimate estimate, RandomGenerator random) {
        this.variables = variables;
        law = new Law(estimate.law().size());
        for (int k : variables.laws()) {
            double mean =
                    Normal.truncatedQuantile(random.nextDouble(), estimate.law().mean(k), 0.15, 0, 1);
            law.set(
                    k,
                    mean,
                    Math.max(0.08, Math.min(0.4, estimate.law().sd(k))) * Math.exp(random.nextDouble(-0.5, 0.7)));
        }
        noise = new NoiseWalk(variables.noise(), estimate.noise(), random);
        patients = estimate.patients().stream()
                .map(patient -> new PatientWalk(
                        () -> new PatientLikelihood(
                                variables.model(), patient.likelihood().patient(), variables.noise()),
                        patient.mode(),
                        law,
                        noise.level(),
                        random))
                .toList();
        lawWalk = new LawWalk(law, variables.laws(), patients);
        trajectories = new HamiltonianWalk(law, variables.laws(), patients);
    }

    @Override
    public void sweep(RandomGenerator random, boolean study) {
        for (PatientWalk patient : patients) {
            patient.move(law, noise.level(), random);
            if (study) {
                patient.study(noise.level());
            }
        }
        lawWalk.move(noise.level(), random);
        trajectories.move(noise.level(), random);
        double[] logs =
                patients.stream().mapToDouble(PatientWalk::logLikelihood).toArray();
        for (int step = 0; step < NOISE_STEPS; step++) {
            noise.step(patients.stream().map(PatientWalk::likelihood).toList(), logs, random);
        }
        for (int i = 0; i < logs.length; i++) {
            patients.get(i).setLogLikelihood(logs[i]);
        }
    }

    @Override
    public void retune() {
        Law typical = lawWalk.retune();
        trajectories.retune(typical);
        patients.forEach(patient -> patient.retune(typical, noise.level()));
        noise.retune();
    }

    @Override
    public void refresh() {
        noise.refresh();
        patients.forEach(patient -> patient.refresh(law, noise.level()));
    }

    @Override
    public void write(double[] draw) {
        double deviance =
                -2 * patients.stream().mapToDouble(PatientWalk::logLikelihood).sum();
        variables.write(
                law,
                noise.values(),
                deviance,
                i -> patients.get(i)
                        .likelihood()
                        .coordinates()
                        .toValues(patients.get(i).x()),
                draw);
    }

    @Override
    public List<double[]> state() {
        return Stream.of(
                        lawWalk.state(),
                        trajectories.state(),
                        noise.state(),
                        patients.stream().flatMap(PatientWalk::state))
                .flatMap(Function.identity())
                .toList();
    }
}
