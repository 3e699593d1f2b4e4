package org.mindose.fit;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.mcmc.KernelRate;
import org.mindose.mcmc.NoiseKernel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Normal;
import org.mindose.population.Law;
import org.mindose.population.LawPrior;
import org.mindose.population.PopulationEstimate;

/** The default sampler: {@link PatientKernel}, {@link LawKernel}, {@link HamiltonianKernel} and {@link NoiseKernel} in turn. */
final class TransportChain implements Chain {
    private static final int NOISE_STEPS = 3;

    private final Variables variables;
    private final Law law;
    private final NoiseKernel noise;
    private final List<PatientKernel> patients;
    private final LawKernel lawKernel;
    private final HamiltonianKernel trajectories;

    /** Starts from a law scattered around the estimate, with spreads that are all well away from zero. */
    TransportChain(Variables variables, PopulationEstimate estimate, RandomGenerator random) {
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
        LawPrior prior = variables.hierarchy().lawPrior();
        prior.start(law, random);
        noise = new NoiseKernel(variables.noise(), estimate.noise(), random);
        patients = estimate.patients().stream()
                .map(patient -> new PatientKernel(
                        () -> new PatientLikelihood(
                                variables.model(), patient.likelihood().patient(), variables.noise()),
                        patient.mode(),
                        law,
                        noise.level(),
                        random))
                .toList();
        lawKernel = new LawKernel(law, prior, variables.laws(), patients);
        trajectories = new HamiltonianKernel(law, prior, variables.laws(), patients);
    }

    @Override
    public void sweep(RandomGenerator random, boolean study) {
        for (PatientKernel patient : patients) {
            patient.move(law, noise.level(), random);
            if (study) {
                patient.study(noise.level());
            }
        }
        lawKernel.move(noise.level(), random);
        trajectories.move(noise.level(), random);
        double[] logs =
                patients.stream().mapToDouble(PatientKernel::logLikelihood).toArray();
        for (int step = 0; step < NOISE_STEPS; step++) {
            noise.step(patients.stream().map(PatientKernel::likelihood).toList(), logs, random);
        }
        for (int i = 0; i < logs.length; i++) {
            patients.get(i).setLogLikelihood(logs[i]);
        }
    }

    @Override
    public void retune() {
        Law typical = lawKernel.retune();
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
                -2 * patients.stream().mapToDouble(PatientKernel::logLikelihood).sum();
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
                        lawKernel.state(),
                        trajectories.state(),
                        noise.state(),
                        patients.stream().flatMap(PatientKernel::state))
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public List<KernelRate> rates() {
        return List.of(
                trajectories.rate(),
                KernelRate.of("crank-nicolson", patients.stream().mapToDouble(PatientKernel::rate)),
                lawKernel.rate(),
                noise.rate());
    }

    @Override
    public List<double[]> counts() {
        return List.of(trajectories.counts());
    }
}
