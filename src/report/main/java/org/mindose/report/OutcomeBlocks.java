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
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/** Shows the outcomes other than the VAF that a model predicts, such as a blood count. */
final class OutcomeBlocks {
    private OutcomeBlocks() {}

    /** Adds a figure of each outcome's fit and forecast to a patient's page. */
    static ReportBlock withFigures(ReportBlock page, ReportedPatient patient) {
        for (OutcomeForecast forecast : patient.outlook().projections().get(0).outcomes()) {
            page.figure(figure(patient, forecast));
        }
        return page;
    }

    /** Draws an outcome's 95% band under the present dose, its median under each other plan, and its measurements. */
    private static Figure figure(ReportedPatient patient, OutcomeForecast forecast) {
        String outcome = forecast.outcome();
        Figure figure = new Figure(
                        "patient-outcomes",
                        patient.id() + ", " + outcome,
                        patient.id() + ": " + outcome,
                        "The line and its 95% band are the true value, fitted up to the last visit and then forecast under the present dose. The points are the measurements.")
                .overTime(patient.calendar(), outcome)
                .referenceLine("x", patient.patient().lastDay(), "last visit")
                .add(Series.band(outcome, Series.Colour.INK, forecast.truth()));
        List<Projection> plans = patient.outlook().projections();
        for (int p = 1; p < plans.size(); p++) {
            for (OutcomeForecast underPlan : plans.get(p).outcomes()) {
                if (underPlan.outcome().equals(outcome)) {
                    figure.add(Series.of(
                            "plan " + plans.get(p).plan(),
                            Series.Mark.DASHED,
                            Series.Colour.cycled(p),
                            underPlan.truth().x(),
                            Series.values(underPlan.truth().intervals(), CentralInterval::median)));
                }
            }
        }
        return figure.add(measurements(patient, outcome, false))
                .add(measurements(patient, outcome, true))
                .add(Series.dose(
                        "dose",
                        Series.Colour.DOSE,
                        patient.patient().doses(),
                        patient.outlook().goal().day()));
    }

    private static Series measurements(ReportedPatient patient, String outcome, boolean censored) {
        List<Visit> visits = patient.patient().visits().stream()
                .filter(visit -> visit.measurement().values().containsKey(outcome)
                        && visit.measurement().upperLimits().contains(outcome) == censored)
                .toList();
        return Series.of(
                censored ? "under the limit" : "measured",
                censored ? Series.Mark.LIMITS : Series.Mark.POINTS,
                Series.Colour.INK,
                Series.values(visits, visit -> Math.max(0, visit.day())),
                Series.values(visits, visit -> visit.measurement().get(outcome)));
    }

    /** Returns the backtest's errors and coverage for these outcomes, if there are any. */
    static Optional<ReportBlock> backtest(List<Hindcast> cuts) {
        Map<String, List<HiddenOutcome>> byOutcome = cuts.stream()
                .flatMap(cut -> cut.outcomes().stream())
                .collect(Collectors.groupingBy(HiddenOutcome::outcome, TreeMap::new, Collectors.toList()));
        ReportTable table = ReportTable.of(
                "Mean absolute errors in each outcome's own unit, for patients with an earlier value.",
                "Outcome",
                "Forecasts",
                "mindose",
                "Last value",
                "Coverage of the 95% interval");
        byOutcome.forEach((outcome, all) -> {
            List<HiddenOutcome> compared = all.stream()
                    .filter(hidden -> !Double.isNaN(hidden.lastValue()))
                    .toList();
            table.row(
                    outcome,
                    all.size(),
                    Numbers.brief(SampleStatistics.mean(Series.values(
                            compared, hidden -> hidden.error(hidden.forecast().median())))),
                    Numbers.brief(
                            SampleStatistics.mean(Series.values(compared, hidden -> hidden.error(hidden.lastValue())))),
                    ReportFormat.percent(
                            SampleStatistics.mean(Series.values(all, hidden -> hidden.liesInBand() ? 1 : 0))));
        });
        return byOutcome.isEmpty() ? Optional.empty() : Optional.of(new ReportBlock("Other outcomes").table(table));
    }
}
