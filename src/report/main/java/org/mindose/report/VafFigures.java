package org.mindose.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.advice.Consultation;
import org.mindose.advice.Scenario;
import org.mindose.dose.Band;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.forecast.Relapse;
import org.mindose.numerics.Sample;

/** The figures of where a VAF is heading. */
final class VafFigures {
    private static final double YEAR = 365.25;

    /** The cohort's picture holds every VAF at or above this many percent. */
    private static final double LOWEST = 0.1;

    /** With more patients than this, it names only those with a rising alert. */
    private static final int MOST_NAMED = 15;

    private VafFigures() {}

    /** Adds the 95% band of the true VAF, inside that of a measurement. */
    static Figure bands(Figure figure, Band vaf, Optional<Band> measured) {
        measured.ifPresent(band -> figure.add(Series.band("a measurement", Series.Colour.SKY, Words.percents(band))));
        return figure.add(Series.band("true VAF", Series.Colour.INK, Words.percents(vaf)));
    }

    /** Adds measured VAFs, with another mark for those that are only under a limit. */
    static Figure measured(Figure figure, String name, Series.Colour colour, List<MeasuredVaf> vafs) {
        for (boolean limit : new boolean[] {false, true}) {
            List<MeasuredVaf> some =
                    vafs.stream().filter(vaf -> vaf.belowLimit() == limit).toList();
            figure.add(Series.of(
                    limit ? "under the limit" : name,
                    limit ? Series.Mark.LIMITS : Series.Mark.POINTS,
                    colour,
                    Series.values(some, MeasuredVaf::day),
                    Series.values(some, vaf -> 100 * vaf.vaf())));
        }
        return figure;
    }

    /** Returns every patient's measurements, and their median course as advised. */
    static Figure cohort(List<Case> cases) {
        Figure figure = new Figure(
                        "cohort-vaf",
                        "",
                        "Where each VAF is heading",
                        "Each patient's measurements, and their median forecast if the advised dose is kept. A VAF under 0.1% is drawn there.")
                .axes("years from the last visit", "VAF (%, log scale)")
                .logarithmic()
                .rule("y", 100 * cases.get(0).outlook().goal().level(), "")
                .key("measured", Series.Colour.GREY)
                .key("forecast", Series.Colour.HOM)
                .converged(cases.stream().allMatch(Case::converged));
        Predicate<Case> rising = patient -> patient.alert() == FollowUp.Alert.RISING;
        if (cases.stream().anyMatch(rising)) {
            figure.key("higher than expected", Series.Colour.ALERT);
        }
        // Those that rise are drawn last, so that the others do not hide them.
        for (Case patient :
                cases.stream().sorted(Comparator.comparing(rising::test)).toList()) {
            List<MeasuredVaf> vafs = patient.consultation().vafs();
            List<MeasuredVaf> limits =
                    vafs.stream().filter(MeasuredVaf::belowLimit).toList();
            Band course = patient.consultation().advised().vaf();
            Series.Colour colour = rising.test(patient) ? Series.Colour.ALERT : Series.Colour.GREY;
            figure.add(sinceVisit(patient, patient.id(), Series.Mark.THIN, colour, vafs))
                    .add(sinceVisit(patient, "under the limit", Series.Mark.LIMITS, Series.Colour.GREY, limits))
                    .add(sinceVisit(
                                    patient,
                                    patient.id() + " forecast",
                                    Series.Mark.THIN,
                                    Series.Colour.HOM,
                                    IntStream.range(0, course.x().length)
                                            .mapToObj(s -> new MeasuredVaf(
                                                    course.x()[s],
                                                    course.intervals().get(s).median(),
                                                    false))
                                            .toList())
                            .endingIn(cases.size() <= MOST_NAMED || rising.test(patient) ? patient.id() : ""));
        }
        return figure;
    }

    private static Series sinceVisit(
            Case patient, String name, Series.Mark mark, Series.Colour colour, List<MeasuredVaf> vafs) {
        return Series.of(
                name,
                mark,
                colour,
                Series.values(vafs, vaf -> (vaf.day() - patient.patient().lastDay()) / YEAR),
                Series.values(vafs, vaf -> Math.max(LOWEST, 100 * vaf.vaf())));
    }

    /** Returns the past, to which the what-if panel adds one future. */
    static Figure history(Case patient) {
        Band all = patient.outlook().projection(Outlook.STAY).vaf();
        int past = Sample.countBelow(all.x(), patient.patient().lastDay()) + 1;
        boolean low = patient.outlook().goal().keep();
        Figure figure = new Figure("what-if", patient.id(), patient.id() + ": the VAF", "")
                .overTime(patient.calendar(), low ? "VAF (%, log scale)" : "VAF (%)")
                .range(low ? Math.log10(LOWEST) - 1 : 0, low ? 2 : Double.NaN)
                .rule("y", 100 * patient.outlook().goal().level(), "target")
                .converged(patient.converged())
                .add(Series.band(
                        "true VAF",
                        Series.Colour.INK,
                        Words.percents(new Band(
                                Arrays.copyOf(all.x(), past), all.intervals().subList(0, past)))));
        return measured(
                low ? figure.logarithmic() : figure,
                "measured",
                Series.Colour.INK,
                patient.consultation().vafs());
    }

    /** Returns the probability of a relapse over ten years, under the doses that were compared, none, and the first of the plans. */
    static Figure relapse(Case patient) {
        Figure figure = new Figure(
                "patient-relapse",
                patient.id(),
                patient.id() + ": when would it come back?",
                "The probability of a relapse by each day.");
        Consultation consultation = patient.consultation();
        List<Scenario> shown = Stream.concat(
                        consultation.compared().stream(),
                        consultation.scenarios().stream()
                                .filter(scenario -> !scenario.plan().isEmpty()
                                        || (scenario.doses().size() == 1
                                                && scenario.lastDose().weekly() == 0)))
                .limit(Series.Colour.DISTINCT.size())
                .toList();
        for (int s = 0; s < shown.size(); s++) {
            Relapse relapse = shown.get(s).relapse();
            figure.add(Series.of(
                    new PlanWords(patient).name(shown.get(s)),
                    Series.Mark.LINE,
                    Series.Colour.DISTINCT.get(s),
                    relapse.days(),
                    Words.percents(relapse.probabilities())));
        }
        return figure.overTime(patient.calendar(), "probability of relapse (%)").range(0, 100);
    }

    /** Returns the numbers of one plan's whole course. */
    static Figure projection(Case patient, Projection plan) {
        Figure figure = new Figure("projection", patient.id() + " " + plan.plan(), "", "")
                .add(Series.band("VAF", Series.Colour.INK, Words.percents(plan.vaf())));
        return measured(
                        figure,
                        "measured",
                        Series.Colour.INK,
                        patient.consultation().vafs())
                .add(Series.dose(
                        "dose",
                        Series.Colour.DOSE,
                        plan.doses(),
                        patient.outlook().goal().day()));
    }
}
