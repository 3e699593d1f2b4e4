package org.mindose.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.mindose.notice.WarningCode;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;

/** Refuses a column that no layout has read, if it looks as though it changed what a row means. */
final class Suspects {
    private static final Pattern ELSEWHERE = Pattern.compile(
            "\\b(reason|cause|why|follow|followup|fu|death|ae|adverse|disease|smok\\w*|allele|allelic|confidence|qtc?|hospital\\w*|prior|previous|complete|cumulative|total|point)\\b");
    private static final Pattern OF_STUDY = Pattern.compile("\\b(study|trial|visit)\\b");
    private static final Pattern OF_LENGTH = Pattern.compile("^duration( (days|weeks|months))?$|^(?=.*\\b("
            + Guesses.CARE + ")\\b).*\\b(duration|(time|days|weeks|months|years) on)\\b");
    private static final Pattern REMARKS =
            Pattern.compile(".*(comment|note|remark|bemerkung|kommentar|remarque|observation).*");
    private static final Pattern IN_REMARK = Pattern.compile(
            "\\b(stop(ped)?|paused?|held|withheld|discontinued|interrupted|suspended|on hold|arrete?|abgesetzt|pausiert|q\\d+w|fortnightly|every (\\w+ )?weeks?|reduced|increased|missed|skipped|switched|excluded?)\\b");

    /** A kind of column by the words of its heading, and the cells of it that would change a row. */
    private record Kind(Pattern words, String gives, String remedy, BiPredicate<Line, Cell> matters) {
        Kind(String words, String gives, String remedy, BiPredicate<Line, Cell> matters) {
            this(Pattern.compile(words), gives, remedy, matters);
        }
    }

    record Line(Table table, Row row) {
        Cell dose() {
            return table.cell(row, Headings.DOSE);
        }

        boolean isStop() {
            return dose().isZero() || Answers.isStop(dose());
        }

        boolean isMeasured() {
            return List.of(Headings.VALUE, Headings.VAF).stream()
                    .anyMatch(name -> !table.cell(row, name).isMissing());
        }
    }

    private static final String OF_END =
            "stop|discontinu|ceas|withdraw|arret|abbruch|abgesetzt|paus|interrupt|suspen|restart|resum|\\b(end|ende|ended|enddate|fin|eot|until|hold|held|withheld|missed|skipped|off|last (dose|inj\\w*) (date|day))\\b";
    private static final String STOP_ROWS =
            "Give each stop a row with a dose of 0, and each restart a row with its dose";
    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "^(ss|steady state)$",
                    "a steady state, but the model starts from a patient who was never treated",
                    "Give the doses from the first one, with ADDL",
                    (line, cell) -> !Answers.isNo(cell) && !line.dose().isMissing()),
            new Kind(
                    "^limit$",
                    "the lower end of a censored value, but only 0 can be that",
                    "Write 0 there",
                    (line, cell) -> !cell.isZero() && Answers.isYes(line.table.cell(line.row, Nonmem.CENSORED))),
            new Kind(
                    OF_END,
                    "an end or a pause of the treatment",
                    STOP_ROWS,
                    (line, cell) -> !Answers.isNo(cell)
                            && !line.isStop()
                            && !line.table.has(Headings.END)
                            && !cell.key().equals("ongoing")),
            new Kind(
                    "paus|interrupt|restart|resum|\\b(hold|held|withheld|missed|skipped)\\b",
                    "a pause of the treatment",
                    STOP_ROWS,
                    (line, cell) -> !Answers.isNo(cell) && !line.isStop()),
            new Kind(
                    "^(dose |drug |injection )?(given|taken|administered|received)\\b|^on (" + Guesses.CARE
                            + ")\\b|^(treated|ongoing|active)$",
                    "whether the dose was taken",
                    STOP_ROWS,
                    (line, cell) -> Answers.isNo(cell) && !line.isStop() && !line.table.has(Headings.END)),
            new Kind(
                    "freq|schedule\\b|regimen|rh?ythm|interval|\\bevery\\b|\\b(inj\\w*|doses|times) (per|a) (week|month)\\b",
                    "how often the dose is given",
                    "Give that in a column headed 'frequency', beside the doses",
                    (line, cell) -> !line.table.has(Headings.INTERVAL)
                            && !line.table.has(Headings.FREQUENCY)
                            && (line.dose().isMissing() ? isSchedule(cell) : !line.isStop() && !isWeekly(cell))),
            new Kind(
                    "^(q[2-9]w|fortnightly|biweekly|monthly)$",
                    "how often the dose is given",
                    "Give that in a column headed 'frequency', beside the doses",
                    (line, cell) -> !line.table.has(Headings.INTERVAL)
                            && !line.table.has(Headings.FREQUENCY)
                            && Answers.isYes(cell)),
            new Kind(
                    "\\b(new|actual|given|received|administered|reduced|adjusted|modified)\\b.*\\bdose\\b|\\bdose\\b.*\\b(new|actual|given|received|administered|reduc\\w+|adjust\\w+|change|modif\\w+)\\b",
                    "another dose than the one that was read",
                    "Put the dose that was taken in one column",
                    (line, cell) -> cell.text().matches("\\d.*")
                            && !cell.text().matches("[01]")
                            && !cell.text().equals(line.dose().text())),
            new Kind(
                    "^(n|no|number|nb|num)( of)? (injections|doses)$|^(injections|doses|ndoses)$",
                    "a number of injections",
                    "Give the last day of each dose in a column headed 'end'",
                    (line, cell) -> !line.dose().isMissing()
                            && !line.table.has(Headings.END)
                            && !line.table.has(Headings.REPEATS)),
            new Kind(
                    "^(flag|flg|flagged)$",
                    "which rows count",
                    "Head it 'exclude' if 1 takes a row out",
                    (line, cell) -> !Answers.isNo(cell)
                            && (Answers.isYes(cell) || cell.text().matches("\\d+"))),
            new Kind(
                    "",
                    "a stop of the treatment",
                    STOP_ROWS,
                    (line, cell) -> line.table.has(Headings.DOSE)
                            && !line.isStop()
                            && !line.table.has(Headings.END)
                            && Answers.isStop(cell)),
            new Kind(
                    "",
                    "how often the dose is given",
                    "Head it 'frequency'",
                    (line, cell) -> !line.dose().isMissing()
                            && !line.table.has(Headings.INTERVAL)
                            && !line.table.has(Headings.FREQUENCY)
                            && cell.text().matches("(?i)q\\d+[wd]|every .*|fortnightly|biweekly")
                            && !isWeekly(cell)),
            new Kind(
                    "",
                    "an upper limit",
                    "Head it 'qualifier'",
                    (line, cell) -> cell.text().matches("<=?|≤")
                            && line.isMeasured()
                            && Headings.all(line.table, Headings.BELOW).isEmpty()
                            && !line.table.has(Headings.TEXT)),
            new Kind(
                    "",
                    "the unit of the time",
                    "Head it 'time unit'",
                    (line, cell) -> cell.text().matches("(?i)(week|month|year|hour)s")
                            && Header.key(line.table.heading(Headings.DAY)).equals("time")
                            && line.table.unit(Headings.DAY).isEmpty()
                            && !line.table.has(UnitColumns.OF_TIME)),
            new Kind(
                    "",
                    "the dose's unit",
                    "Head it 'dose unit'",
                    (line, cell) -> !line.dose().isMissing()
                            && !line.table.has(UnitColumns.OF_DOSE)
                            && cell.text().matches("MIU|MU|MIE|[µμu]g/kg.*")));

    private Suspects() {}

    static boolean isOfEnd(Header header) {
        return Pattern.compile(OF_END).matcher(header.words()).find();
    }

    private static boolean isWeekly(Cell cell) {
        return Spelling.schedule(cell.text())
                .filter(days -> days.compareTo(Spelling.WEEK) == 0)
                .isPresent();
    }

    private static boolean isSchedule(Cell cell) {
        return Spelling.schedule(cell.text()).isPresent() && !isWeekly(cell);
    }

    /** Takes whether the table has doses or measurements; in any other, only a heading that names the treatment counts. */
    static void check(Table table, boolean holdsData, Findings findings) {
        for (Header header : table.ignored()) {
            String words = header.words();
            boolean ofCare = Pattern.compile("\\b(" + Guesses.CARE + ")\\b|^(frequency|schedule|regimen)$")
                    .matcher(words)
                    .find();
            if ((!ofCare && (!holdsData || OF_STUDY.matcher(words).find()))
                    || Drugs.namesOther(header)
                    || ELSEWHERE.matcher(words).find()) {
                continue;
            }
            if (REMARKS.matcher(header.key()).matches()) {
                warnOfRemarks(table, header, findings);
                continue;
            }
            if (OF_LENGTH.matcher(words).find()
                    && !table.has(Headings.END)
                    && table.filled(header).findAny().isPresent()) {
                findings.warn(
                        WarningCode.IGNORED_COLUMN,
                        table.name() + ": " + Findings.quote(header.text())
                                + " was not read. If it says when the treatment stopped, check that the doses show that stop.");
            }
            KINDS.stream()
                    .filter(kind -> kind.words.matcher(words).find())
                    .flatMap(kind -> first(table, header, kind.matters)
                            .map(row -> refusal(table, row, header, kind.gives, kind.remedy))
                            .stream())
                    .findFirst()
                    .or(() -> new Mixtures(table, header).refusal(findings))
                    .ifPresent(findings::fault);
        }
    }

    private static void warnOfRemarks(Table table, Header header, Findings findings) {
        first(
                        table,
                        header,
                        (line, cell) -> !line.isStop()
                                && IN_REMARK
                                        .matcher(Header.of(0, cell.text()).words())
                                        .find())
                .ifPresent(row -> findings.warn(
                        WarningCode.IGNORED_COLUMN,
                        table.line(row) + ": remarks such as "
                                + Findings.quote(row.cell(header.column()).text()) + " under "
                                + Findings.quote(header.text())
                                + " were not read. Check that the doses show every stop and change."));
    }

    private static Optional<Row> first(Table table, Header header, BiPredicate<Line, Cell> matters) {
        return table.rows().stream()
                .filter(row -> !row.cell(header.column()).isMissing()
                        && matters.test(new Line(table, row), row.cell(header.column())))
                .findFirst();
    }

    static String refusal(Table table, Row row, Header header, String gives, String remedy) {
        return table.place(row) + ": "
                + Findings.quote(row.cell(header.column()).text()) + " under " + Findings.quote(header.text())
                + " seems to give " + gives + ". " + remedy
                + ". Once the other columns say it all, set this one aside with "
                + Vocabulary.setAside(header.text()) + ".";
    }
}
