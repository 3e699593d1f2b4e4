package org.mindose.bench;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Chains;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Method;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.sampler.Chain;
import org.mindose.store.Csv;

/** Measures a sweep of the general model on a cohort and on ten copies of it, which take turns, and the heap that the copies' fit holds. */
record LargeCohort(Path file) {
    private static final int COPIES = 10;
    private static final int TURNS = 30;
    private static final int SWEEPS = 10;

    /** After so many, a trajectory has its whole length. */
    private static final int TUNINGS = 8;

    Csv measure() {
        Cohort small = Bench.cohort(file);
        Cohort large = new Cohort(IntStream.range(0, COPIES)
                .boxed()
                .flatMap(copy -> small.patients().stream()
                        .map(own -> new Patient(
                                copy + own.id(), own.clones(), own.doses(), own.visits(), own.clonesKnown())))
                .toList());
        List<Runnable> sweeps = List.of(tuned(small), tuned(large));
        double[] seconds = new double[2];
        for (int turn = 0; turn < TURNS; turn++) {
            Arrays.setAll(seconds, which -> seconds[which] + Bench.threadSeconds(sweeps.get(which)) / TURNS);
        }
        return new Csv("patients,seconds_a_sweep,large_patients,large_seconds_a_sweep,growth,large_heap_megabytes")
                .row(
                        small.size(),
                        Bench.brief(seconds[0]),
                        large.size(),
                        Bench.brief(seconds[1]),
                        Bench.brief(seconds[1] / seconds[0]),
                        megabytes(large));
    }

    private static Runnable tuned(Cohort cohort) {
        Variables variables = Bench.general(cohort);
        RandomGenerator random = Seeds.stream(1);
        Chain chain = new Chains(variables, new FitSettings(Method.FAST, 1, 50, 50, 1), Workers.ONE)
                .around(Optional.empty())
                .get(0);
        for (int sweep = 1; sweep <= TUNINGS * SWEEPS; sweep++) {
            chain.sweep(random);
            if (sweep % SWEEPS == 0) {
                chain.retune();
            }
        }
        return () -> chain.sweep(random);
    }

    /** A sampler holds all its chains, and the room for all its draws, from the start. */
    private static long megabytes(Cohort cohort) {
        Sampler sampler = new Sampler(Bench.general(cohort), FitSettings.standard(1), Workers.ONE);
        try {
            ManagementFactory.getMemoryMXBean().gc();
            return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
        } finally {
            Reference.reachabilityFence(sampler);
        }
    }
}
