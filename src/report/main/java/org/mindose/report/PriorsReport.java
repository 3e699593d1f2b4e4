package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseResult;
import org.mindose.dose.DoseSummary;
import org.mindose.notice.Numbers;

/**
 * Shows what the priors imply for the minimal dose, as a report and as a histogram in plain text.
 *
 * @param doses each model's prior minimal doses, one for each of {@link Patient#CLONE_SETS}
 */
public record PriorsReport(Map<String, List<DoseResult>> doses, double maxDose) {
    /** The number of histogram bins. Each bin ends at twice the dose of the previous one. */
    private static final int BINS = 7;
    /** The length in characters of a bar with probability 1. */
    private static final int FULL_BAR_LENGTH = 50;

    public Page page() {
        List<ReportBlock> blocks = new ArrayList<>();
        doses.forEach((model, results) -> {
            ReportTable table = ReportTable.of(
                    "The prior distribution of the minimal dose in µg/week, at which no clone grows. "
                            + ReportFormat.CLONE_DEFINITION,
                    "Clones",
                    "Median (95% interval)",
                    "Probability that no dose is sufficient");
            Figure figure = new Figure(
                            "prior-doses",
                            model,
                            "Model " + model + " before any data",
                            "The prior probability, at each dose, that no clone of mutated cells grows.")
                    .axes(ReportFormat.DOSE_AXIS, "probability that no clone grows (%)")
                    .yRange(0, 100);
            for (int set = 0; set < results.size(); set++) {
                List<Clone> clones = Patient.CLONE_SETS.get(set);
                DoseSummary summary = results.get(set).summary();
                table.row(
                        ReportFormat.clones(clones),
                        ReportFormat.dose(summary.interval()),
                        ReportFormat.percent(summary.pUnreachable()));
                figure.add(DoseFigures.curve(
                        ReportFormat.clones(clones),
                        Series.Mark.LINE,
                        clones.size() > 1 ? Series.Colour.INK : Series.Colour.of(clones.get(0)),
                        DoseResult.grid(maxDose),
                        results.get(set)));
            }
            blocks.add(new ReportBlock("Model " + model).table(table).figure(figure));
        });
        return new Page(
                "What the priors imply for the minimal dose",
                List.of(new Page.ReportSection("priors", "Prior doses", blocks)));
    }

    /** Returns each model's histogram for a patient with both clones, as comment lines for a file of priors. */
    public String comments() {
        StringBuilder text = new StringBuilder();
        double[] grid = DoseResult.grid(maxDose);
        doses.forEach((model, results) -> {
            DoseResult both = results.get(Patient.CLONE_SETS.indexOf(Patient.BOTH));
            text.append("\n# Under model " + model + " these priors give a patient with both clones a minimal dose of "
                    + ReportFormat.weekly(both.summary().interval()) + ":\n");
            double below = 0;
            for (int bin = BINS - 1; bin >= 0; bin--) {
                int end = (grid.length - 1) >> bin;
                text.append(bar("up to " + Numbers.brief(grid[end]), both.remission()[end] - below));
                below = both.remission()[end];
            }
            text.append(bar("unreachable", both.summary().pUnreachable()));
        });
        return text.toString();
    }

    private static String bar(String label, double probability) {
        double nonNegative = Math.max(0, probability);
        String stars = "*".repeat((int) Math.round(FULL_BAR_LENGTH * nonNegative));
        String line = String.format(Locale.ROOT, "# %12s %4s %s", label, ReportFormat.percent(nonNegative), stars);
        return line.stripTrailing() + "\n";
    }
}
