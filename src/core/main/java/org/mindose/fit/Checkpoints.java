package org.mindose.fit;

import java.util.List;

/** The store in which a fit saves its state, so that it can resume after being killed. */
public interface Checkpoints {
    /** The store that saves and restores nothing. */
    Checkpoints NONE = new Checkpoints() {
        @Override
        public void restore(List<double[]> state) {}

        @Override
        public void offer(List<double[]> state) {}
    };

    /** Overwrites the arrays with a saved state if there is a valid one, and otherwise changes none of them. */
    void restore(List<double[]> state);

    /** Offers a state to save. When and whether it is saved never changes the fit's result. */
    void offer(List<double[]> state);
}
