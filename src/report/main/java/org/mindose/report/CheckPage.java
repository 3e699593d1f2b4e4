package org.mindose.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.WriterOutput;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.SourceRow;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.store.Bundled;
import org.mindose.store.Intake;
import org.mindose.store.Output;

/** The page on which users check how their table was read: what was assumed, and a time line for each patient. */
public record CheckPage(Cohort cohort, Intake intake, Function<String, List<SourceRow>> rows) {
    public static final String NAME = "check.html";

    /** Nobody checks more by eye, and a browser would be slow to draw them. */
    private static final int MOST_DRAWN = 500;

    private static final int MOST_VISITS = 10_000;
    private static final int MOST_ROWS = 100;

    public void write(Output out) {
        Map<String, Object> parameters = Map.of("page", this, "style", Bundled.text("report/check.css"));
        out.stream(
                NAME,
                writer -> TemplateEngine.createPrecompiled(ContentType.Html)
                        .render("check.jte", parameters, new WriterOutput(writer)));
    }

    public String files() {
        return String.join(
                " and ", intake.files().stream().map(Intake.Source::name).toList());
    }

    public int visits() {
        return cohort.patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .sum();
    }

    public int undrawn() {
        return cohort.size() - drawn().size();
    }

    private List<Patient> drawn() {
        long size = (long) MOST_VISITS * cohort.size() / Math.max(1, visits());
        return cohort.patients().stream()
                .limit(Math.max(1, Math.min(MOST_DRAWN, size)))
                .toList();
    }

    /** Returns the time lines, all on one scale, so that a patient in another unit stands out. */
    public List<TimeLine> timeLines() {
        List<Patient> drawn = drawn();
        TimeLine.Scale scale = TimeLine.Scale.of(drawn);
        return drawn.stream().map(patient -> new TimeLine(patient, scale)).toList();
    }

    /** Returns a patient's rows, each as its place, its cells, its day and what was read from it. */
    public List<List<String>> rowsOf(Patient patient) {
        List<SourceRow> own = rows.apply(patient.id());
        return Stream.concat(
                        own.stream()
                                .limit(MOST_ROWS)
                                .map(row -> List.of(
                                        intake.files().size() == 1
                                                ? row.place().replace(files() + ", ", "")
                                                : row.place(),
                                        row.written(),
                                        Numbers.brief(row.day())
                                                + intake.start(patient.id())
                                                        .map(start -> " ("
                                                                + start.plusDays((long) Math.floor(row.day())) + ")")
                                                        .orElse(""),
                                        row.read())),
                        Stream.of(List.of("", Names.count(own.size() - MOST_ROWS, "further row"), "", ""))
                                .filter(unused -> own.size() > MOST_ROWS))
                .toList();
    }

    /** Returns the warnings that name a patient. */
    public List<String> warningsOf(Patient patient) {
        return intake.warnings().stream()
                .filter(warning -> warning.patients().contains(patient.id()))
                .map(Warning::message)
                .toList();
    }
}
