package org.mindose.fit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.mcmc.HierarchyChain;
import org.mindose.mcmc.KernelRate;

/** The chain for a model whose laws are not all the paper's. */
record LatentChain(Variables variables, HierarchyChain chain) implements Chain {
    LatentChain(Variables variables, RandomGenerator random) {
        this(variables, new HierarchyChain(variables.hierarchy(), variables.cohort(), variables.noise(), random));
    }

    @Override
    public void sweep(RandomGenerator random, boolean study) {
        chain.sweep(random, study);
    }

    @Override
    public void retune() {
        chain.retune();
    }

    @Override
    public void refresh() {
        chain.refresh();
    }

    @Override
    public void write(double[] draw) {
        variables.write(
                variables.hierarchy().toDraw(chain.theta()),
                chain.noise(),
                chain.deviance(),
                chain.values()::get,
                draw);
    }

    @Override
    public List<double[]> state() {
        return chain.state();
    }

    @Override
    public List<KernelRate> rates() {
        return chain.rates();
    }
}
