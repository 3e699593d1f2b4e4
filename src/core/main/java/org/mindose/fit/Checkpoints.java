package org.mindose.fit;

import java.util.List;

/** Where a fit keeps its state, so that it can go on after being killed. */
public interface Checkpoints {
    Checkpoints NONE = new Checkpoints() {
        @Override
        public void restore(List<double[]> state) {}

        @Override
        public void offer(List<double[]> state) {}
    };

    /** Overwrites the arrays with a saved state if there is a sound one, and otherwise leaves all of them alone. */
    void restore(List<double[]> state);

    /** Offers a state to save. When and whether it is saved never changes the fit's result. */
    void offer(List<double[]> state);
}
