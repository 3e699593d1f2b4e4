package org.mindose.steps;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.FitVariables;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.readers.CohortReader;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;
import org.mindose.store.NoiseFile;
import org.mindose.store.Provenance;

/**
 * A cohort together with the setup under which it is analysed.
 *
 * @param noise the observation models for which the cohort has measurements
 */
public record InferenceProblem(AnalysisSetup setup, Cohort cohort, NoiseModel noise) {
    static InferenceProblem of(AnalysisSetup setup, Cohort cohort) {
        return new InferenceProblem(setup, cohort, setup.noise().usedBy(cohort));
    }

    /** Returns this problem with the observation models that the data chose, unless the options fix them. */
    InferenceProblem withChosenNoise(NoiseFile choice) {
        return setup.options().choosesNoiseFromData()
                ? of(setup.withObservations(choice.observations()), cohort)
                : this;
    }

    /** Returns the cohort as a table in the standard layout. */
    public Csv table() {
        return CohortTable.of(cohort, noise.models());
    }

    String checksum() {
        return Provenance.checksum(cohort, noise);
    }

    Provenance provenance() {
        return Provenance.of(cohort, setup.biology(), noise, setup.priors().changes());
    }

    FitVariables variables(String model) {
        return new FitVariables(setup.space().named(model), cohort, noise);
    }

    /** Returns everything in this problem that a result of some models depends on, for that result's fingerprint. */
    List<?> dependencies(List<Model> models) {
        return List.of(
                provenance(),
                setup.seed(),
                setup.options().method.method(),
                models.stream().map(Model::name).toList(),
                setup.stamps(models, noise));
    }

    /** Returns the settings that affect every result, as {@code summary.json} records them. */
    Map<String, Object> settings() {
        Provenance provenance = provenance();
        Map<String, Object> settings = new TreeMap<>();
        settings.put("seed", setup.seed());
        settings.put("max_dose", provenance.maxDose());
        settings.put("constants", provenance.constants());
        settings.put(
                "covariates", cohort.covariates().stream().map(Covariate::name).toList());
        settings.put("priors", setup.priors().changes());
        settings.put("observations", provenance.observations());
        settings.put("fixed_noise", provenance.fixed());
        settings.put("pk", Double.isFinite(provenance.pkRate()));
        settings.put("pk_rate", Double.isFinite(provenance.pkRate()) ? provenance.pkRate() : Double.NaN);
        return settings;
    }

    /** Returns whether the cohort is one of the synthetic examples that ship with mindose. */
    boolean isBundledExample() {

        for (String example : List.of("data/example.csv", "data/tutorial/clinic.csv", "data/platelets/cohort.csv")) {
            try {
                CohortReader reader = new CohortReader(
                        setup.noise().models(),
                        ReadingOptions.NONE,
                        setup.biology().maxDose(),
                        new Findings());
                Cohort bundled = reader.read(List.of(UserFile.bundled(example))).rounded();
                if (visits(bundled).equals(visits(cohort))) {
                    return true;
                }
            } catch (BadInputException unreadableWithTheseOptions) {
                // The user's cohort could be read with these options, so it is not this example.
            }
        }
        return false;
    }

    private static List<List<Visit>> visits(Cohort cohort) {
        return cohort.patients().stream().map(Patient::visits).toList();
    }
}
