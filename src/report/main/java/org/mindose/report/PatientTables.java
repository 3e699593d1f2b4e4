package org.mindose.report;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Numbers;

/**
 * The tables with a row for each patient.
 *
 * @param targetDay in words
 */
record PatientTables(List<Case> cases, String targetDay, double maxDose) {
    /** Returns the newest VAFs, those with an alert first, and where each is heading. */
    Block followUp() {
        Grid table = Grid.of(
                        Words.withKey(
                                "The forecasts are of the true VAF, " + targetDay
                                        + ", with 95% intervals. Select a heading to sort, or a patient for their page.",
                                converged()),
                        "Patient",
                        "Alert",
                        "Newest VAF",
                        "Expected then",
                        "Next sample by",
                        "Forecast: present dose",
                        "Half of it",
                        "None")
                .sorting();
        for (Case own : cases.stream().sorted(Comparator.comparing(Case::alert)).toList()) {
            Optional<FollowUp.Check> newest = own.outlook().followUp().newest();
            double next = own.alert() == FollowUp.Alert.RISING
                    ? own.patient().lastDay()
                    : own.stay().relapse().nextSample();
            table.row(
                    Grid.Cell.link(own.id(), own.anchor()),
                    Grid.Cell.ranked(own.alert().label(), own.alert(), own.alertTone()),
                    newest.map(check -> Grid.Cell.of(
                                    (check.belowLimit() && check.vaf() > 0 ? "<" : "") + Words.vaf(check.vaf()) + ", "
                                            + own.calendar().name(check.day()),
                                    check.vaf()))
                            .orElse(Grid.Cell.of("–", -1)),
                    newest.map(check -> Grid.Cell.of(
                                    Words.vaf(check.band().lower()) + " to "
                                            + Words.vaf(check.band().upper()),
                                    check.band().median()))
                            .orElse(Grid.Cell.of("–", -1)),
                    Grid.Cell.of(
                            own.alert() == FollowUp.Alert.RISING
                                    ? "now"
                                    : own.calendar().name(next),
                            next
                                    + own.calendar()
                                            .start()
                                            .map(LocalDate::toEpochDay)
                                            .orElse(0L)),
                    IntStream.range(0, 3)
                            .mapToObj(p -> own.usualPlans()
                                    .get(Math.min(p, own.lowered().size()))
                                    .finalVaf())
                            .map(vaf -> Grid.Cell.of(Words.mark(Words.vaf(vaf), own.converged()), vaf.median()))
                            .toList());
        }
        return new Block("").table(table);
    }

    Block doses() {
        Grid table = Grid.of(
                        Words.withKey(
                                "Doses are in µg/week unless they say otherwise, averaged over the models. A dose is enough if no mutated clone grows under it; “unreachable” means that none up to "
                                        + Numbers.brief(maxDose)
                                        + " is. The target day is " + targetDay + ".",
                                converged()),
                        "Patient",
                        "Verdict",
                        "Present dose",
                        "Chance that it is enough",
                        "Minimal dose (95% interval)",
                        "Enough with 97.5%",
                        "VAF on the target day",
                        "Warnings")
                .sorting();
        for (Case own : cases) {
            Verdict verdict = own.verdict();
            boolean converged = own.converged();
            Tone trust = own.cautions().trust();
            double staying = own.stay().finalVaf().median();
            table.row(
                    Grid.Cell.link(own.id(), own.anchor()),
                    Grid.Cell.ranked(
                            verdict.brief(), verdict.kind(), verdict.kind().tone()),
                    Grid.Cell.of(verdict.brief(verdict.now()) + verdict.last().ofProduct(), verdict.now()),
                    Grid.Cell.of(Words.mark(Words.chance(verdict.pEnough()), converged), verdict.pEnough()),
                    Grid.Cell.of(
                            Words.mark(Words.dose(own.minimalDose()), converged),
                            own.minimalDose().median()),
                    Grid.Cell.of(
                            Words.mark(
                                    Double.isFinite(verdict.enough())
                                            ? verdict.brief(verdict.enough())
                                            : Words.wholeDose(verdict.enough()),
                                    converged),
                            verdict.enough()),
                    Grid.Cell.of(
                            Words.mark(
                                    Words.vaf(staying)
                                            + own.cut()
                                                    .map(cut -> "; if cut, "
                                                            + Words.vaf(cut.finalVaf()
                                                                    .median()))
                                                    .orElse(""),
                                    converged),
                            staying),
                    Grid.Cell.ranked(
                            trust == Tone.GOOD
                                    ? "none"
                                    : String.join("; ", own.cautions().reasons()),
                            trust,
                            trust == Tone.GOOD ? Tone.PLAIN : trust));
        }
        return new Block("Doses that only keep the clones from growing")
                .table(table)
                .figure(DoseFigures.intervals(cases, maxDose))
                .converged(converged());
    }

    private boolean converged() {
        return cases.stream().allMatch(Case::converged);
    }
}
