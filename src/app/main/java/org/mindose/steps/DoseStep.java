package org.mindose.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Hindcast;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.PatientFingerprints;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.dose.CohortDoses;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.rank.Ranking;
import org.mindose.store.Cache;
import org.mindose.store.DoseTables;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.Provenance;

/**
 * Computes the minimal doses, remission curves, starting doses and {@code population.json} from the ranked fits.
 *
 * @param tableWarnings the warnings from reading the table
 * @param hindcasts the results of a backtest's cuts, if there was one
 * @param simulated whether the run simulated its cohort
 */
public record DoseStep(
        RankedFits fits, String gene, List<Warning> tableWarnings, List<Hindcast> hindcasts, boolean simulated)
        implements AnalysisStep<DoseStep.DoseStepResult> {
    /** The warnings about a table that also apply to later forecasts from its population. */
    private static final Set<WarningCode> INHERITED_BY_FORECASTS =
            Set.of(WarningCode.NOT_JAK2, WarningCode.CHECK_UNITS);

    /** The doses, with the warnings from the table and any backtest, and a description of the cohort. */
    public record DoseStepResult(CohortDoses doses, PopulationOrigin origin) {}

    @Override
    public String name() {
        return "dose";
    }

    @Override
    public List<?> arguments() {
        return List.of(fits.dependencies(), gene, tableWarnings, hindcasts, simulated);
    }

    Cache<DoseStepResult> cache() {
        return new Cache<>("doses", DoseStepResult.class, fingerprint());
    }

    @Override
    public DoseStepResult compute() {
        InferenceProblem problem = fits.problem();
        CohortDoses doses = CohortDoses.of(
                fits.ranking(),
                fits.posteriors(),
                problem.setup().seed(),
                problem.setup().workers());
        List<Warning> warnings = new ArrayList<>(doses.warnings());
        Backtest.of(hindcasts).ifPresent(backtest -> warnings.addAll(backtest.warnings()));
        warnings.addAll(tableWarnings);
        return new DoseStepResult(
                new CohortDoses(
                        doses.patients(),
                        doses.precisions(),
                        doses.starting(),
                        doses.covariates(),
                        doses.influences(),
                        warnings),
                PopulationOrigin.of(problem.cohort(), gene, simulated || problem.isBundledExample()));
    }

    @Override
    public void write(DoseStepResult doseResult, Output out) {
        DoseTables.write(out, doseResult.doses, fits.problem().setup().biology().maxDose());
        population(doseResult).write(out, PopulationFile.NAME);
        cache().write(out, doseResult);
    }

    private PopulationFile population(DoseStepResult doseResult) {
        InferenceProblem problem = fits.problem();
        Cohort cohort = problem.cohort();
        Provenance provenance = problem.provenance();
        List<Ranking.RankedModel> rows = CohortDoses.neededRows(fits.ranking());
        List<PopulationFile.StoredModel> models = new ArrayList<>();
        for (int m = 0; m < rows.size(); m++) {
            models.add(
                    PopulationFile.StoredModel.of(rows.get(m), fits.posteriors().get(m)));
        }
        List<Warning> warnings = doseResult.doses.warningsInheritedByForecasts().stream()
                .filter(warning -> !tableWarnings.contains(warning) || INHERITED_BY_FORECASTS.contains(warning.code()))
                .toList();
        return new PopulationFile(
                provenance.maxDose(),
                provenance.constants(),
                provenance.pkRate(),
                provenance.observations(),
                provenance.fixed(),
                problem.setup().priors().changes(),
                cohort.covariates(),
                problem.setup().stamps(fits.models(), problem.noise()),
                cohort.clones(),
                cohort.doseRange(),
                doseResult.doses.converged(),
                warnings,
                Backtest.of(hindcasts).orElse(null),
                PatientFingerprints.of(cohort),
                doseResult.origin,
                models);
    }
}
