package org.mindose.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mindose.backtest.HiddenOutcome;
import org.mindose.backtest.Hindcast;
import org.mindose.cohort.Visit;
import org.mindose.forecast.OutcomeForecast;
import org.mindose.forecast.Projection;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/** How the reports show the outcomes that dynamics name, such as a blood count. */
final class OutcomeBlocks {
    private OutcomeBlocks() {}

    /** Adds to a patient's page the fit and the forecast of each outcome: the band under the present dose, and the median under each other plan. */
    static Block withFigures(Block page, Case patient) {
        List<Projection> plans = patient.outlook().projections();
        for (OutcomeForecast course : plans.get(0).outcomes()) {
            String outcome = course.outcome();
            Figure figure = new Figure(
                            "patient-outcomes",
                            patient.id() + ", " + outcome,
                            patient.id() + ": " + outcome,
                            "The line and its 95% band are the true value, fitted up to the last visit and then forecast under the present dose. The dots are the measurements.")
                    .overTime(patient.calendar(), outcome)
                    .rule("x", patient.patient().lastDay(), "last visit")
                    .add(Series.band(outcome, Series.Colour.INK, course.truth()));
            for (int p = 1; p < plans.size(); p++) {
                Projection plan = plans.get(p);
                Series.Colour colour = Series.Colour.DISTINCT.get(p % Series.Colour.DISTINCT.size());
                plan.outcomes().stream()
                        .filter(other -> other.outcome().equals(outcome))
                        .forEach(other -> figure.add(Series.of(
                                "plan " + plan.plan(),
                                Series.Mark.DASHED,
                                colour,
                                other.truth().x(),
                                Series.values(other.truth().intervals(), Interval::median))));
            }
            for (boolean censored : List.of(false, true)) {
                List<Visit> visits = patient.patient().visits().stream()
                        .filter(visit -> visit.measurement().values().containsKey(outcome)
                                && visit.measurement().upperLimits().contains(outcome) == censored)
                        .toList();
                figure.add(Series.of(
                        censored ? "under the limit" : "measured",
                        censored ? Series.Mark.LIMITS : Series.Mark.POINTS,
                        Series.Colour.INK,
                        Series.values(visits, visit -> Math.max(0, visit.day())),
                        Series.values(visits, visit -> visit.measurement().get(outcome))));
            }
            page.figure(figure.add(Series.dose(
                    "dose",
                    Series.Colour.DOSE,
                    patient.patient().doses(),
                    patient.outlook().goal().day())));
        }
        return page;
    }

    /** Returns how a backtest's forecasts of those outcomes did, if it has any. */
    static Optional<Block> backtest(List<Hindcast> cuts) {
        Map<String, List<HiddenOutcome>> byOutcome = cuts.stream()
                .flatMap(cut -> cut.outcomes().stream())
                .collect(Collectors.groupingBy(HiddenOutcome::outcome, TreeMap::new, Collectors.toList()));
        Grid table = Grid.of(
                "Mean absolute errors in each outcome's own unit, for patients with an earlier value.",
                "Outcome",
                "Forecasts",
                "mindose",
                "Last value",
                "Inside the 95% band");
        byOutcome.forEach((outcome, all) -> {
            List<HiddenOutcome> compared = all.stream()
                    .filter(hidden -> !Double.isNaN(hidden.lastValue()))
                    .toList();
            table.row(
                    outcome,
                    all.size(),
                    Numbers.brief(Sample.mean(Series.values(
                            compared, hidden -> hidden.error(hidden.forecast().median())))),
                    Numbers.brief(Sample.mean(Series.values(compared, hidden -> hidden.error(hidden.lastValue())))),
                    Words.percent(Sample.mean(Series.values(all, hidden -> hidden.liesInBand() ? 1 : 0))));
        });
        return byOutcome.isEmpty() ? Optional.empty() : Optional.of(new Block("The other outcomes").table(table));
    }
}
