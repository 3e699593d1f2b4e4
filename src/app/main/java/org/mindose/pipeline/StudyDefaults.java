package org.mindose.pipeline;

import java.util.List;
import org.mindose.model.ModelChoiceParser;
import org.mindose.options.SimulationOptions;
import org.mindose.screen.Shortlist;
import org.mindose.simulate.DesignVariant;
import org.mindose.study.Study;

/**
 * The defaults of a simulation study, which the parameters can override. Studies differ only in these.
 *
 * @param trueModels the models to simulate from, written like {@code --models}
 * @param replicates the number of cohorts for each true model and variant
 * @param perTask the number of cohorts that one task simulates
 * @param candidates the models to screen, written like {@code --models}
 * @param design the path of a bundled design, or empty for the default one
 * @param distributions the path of a bundled file of parameter distributions, or empty for the paper's
 * @param variants the variants of the design to simulate
 */
record StudyDefaults(
        String trueModels,
        int replicates,
        int perTask,
        String candidates,
        String design,
        String distributions,
        List<DesignVariant> variants) {
    /** The defaults of a run without a study, which simulates one cohort. */
    static final StudyDefaults EXAMPLE = onDefaultDesign(SimulationOptions.EXAMPLE_MODEL, 1);

    /** The 20 models of the paper's Appendix F. */
    private static final String PAPER_STUDY = "2,21,25,45,52,60,76,83,101,106,113,120,141,152,163,180,184,204,215,217";

    static StudyDefaults of(Study study) {
        return switch (study) {
            case CALIBRATION ->
                new StudyDefaults(
                        "1,217",
                        200,
                        50,
                        ModelChoiceParser.ALL,
                        "data/design-calibration.csv",
                        "",
                        List.of(DesignVariant.GIVEN));
            case IDENTIFIABILITY ->
                new StudyDefaults(
                        Shortlist.BASELINE,
                        1,
                        1,
                        Shortlist.BASELINE,
                        "",
                        "data/laws-identifiability.csv",
                        List.of(DesignVariant.IDENTIFIABILITY));
            case DESIGN -> new StudyDefaults(PAPER_STUDY, 1, 1, ModelChoiceParser.ALL, "", "", DesignVariant.COMPARED);
            case SELECTION -> onDefaultDesign(PAPER_STUDY, 1);
            case FORECAST -> onDefaultDesign("199,217", 5);
            case PLANS -> onDefaultDesign("199,217", 2);
        };
    }

    private static StudyDefaults onDefaultDesign(String trueModels, int replicates) {
        return new StudyDefaults(
                trueModels, replicates, 1, ModelChoiceParser.ALL, "", "", List.of(DesignVariant.GIVEN));
    }
}
