package org.mindose.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.WriterOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.SourceRow;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.store.BundledResources;
import org.mindose.store.IntakeFile;
import org.mindose.store.Output;

/**
 * Writes {@code check.html}, on which users check how their table was read. It lists the assumptions, and draws a
 * timeline for each patient.
 *
 * @param rows returns the rows of the input that belong to a patient's id
 */
public record CheckPage(Cohort cohort, IntakeFile intake, Function<String, List<SourceRow>> rows) {
    public static final String NAME = "check.html";

    /** At most this many patients are drawn. Nobody checks more by eye, and a browser would be slow. */
    private static final int MAX_PATIENTS_DRAWN = 500;

    /** Fewer patients are drawn if they would have more than about this many visits in total. */
    private static final int MAX_VISITS_DRAWN = 10_000;
    /** At most this many input rows are listed for one patient. */
    private static final int MAX_ROWS_PER_PATIENT = 100;

    public void write(Output out) {
        Map<String, Object> parameters = Map.of("page", this, "style", BundledResources.text("report/check.css"));
        out.stream(
                NAME,
                writer -> TemplateEngine.createPrecompiled(ContentType.Html)
                        .render("check.jte", parameters, new WriterOutput(writer)));
    }

    public String files() {
        return String.join(
                " and ",
                intake.files().stream().map(IntakeFile.InputChecksum::name).toList());
    }

    public int visits() {
        return cohort.patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .sum();
    }

    /** Returns the number of patients who are left off the page because of its size limits. */
    public int undrawn() {
        return cohort.size() - drawn().size();
    }

    private List<Patient> drawn() {
        long patientsThatFit = (long) MAX_VISITS_DRAWN * cohort.size() / Math.max(1, visits());
        return cohort.patients().stream()
                .limit(Math.max(1, Math.min(MAX_PATIENTS_DRAWN, patientsThatFit)))
                .toList();
    }

    /** Returns the timelines. They share one scale, so that a patient recorded in another unit stands out. */
    public List<TimeLine> timeLines() {
        List<Patient> drawn = drawn();
        TimeLine.Scale scale = TimeLine.Scale.of(drawn);
        return drawn.stream().map(patient -> new TimeLine(patient, scale)).toList();
    }

    /** Returns a patient's input rows, each as its location, its original cells, its day and how it was read. */
    public List<List<String>> rowsOf(Patient patient) {
        List<SourceRow> sourceRows = rows.apply(patient.id());
        List<List<String>> table = new ArrayList<>();
        for (SourceRow row : sourceRows.subList(0, Math.min(MAX_ROWS_PER_PATIENT, sourceRows.size()))) {
            String location = intake.files().size() == 1 ? row.place().replace(files() + ", ", "") : row.place();
            String date = intake.start(patient.id())
                    .map(start -> " (" + start.plusDays((long) Math.floor(row.day())) + ")")
                    .orElse("");
            table.add(List.of(location, row.written(), Numbers.brief(row.day()) + date, row.read()));
        }
        if (sourceRows.size() > MAX_ROWS_PER_PATIENT) {
            table.add(List.of("", Names.count(sourceRows.size() - MAX_ROWS_PER_PATIENT, "further row"), "", ""));
        }
        return table;
    }

    /** Returns the warnings that name a patient. */
    public List<String> warningsOf(Patient patient) {
        return intake.warnings().stream()
                .filter(warning -> warning.patients().contains(patient.id()))
                .map(Warning::message)
                .toList();
    }
}
