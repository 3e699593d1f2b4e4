package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mindose.api.Measurement;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.numerics.Seeds;

/** Random cohorts are written in every layout, saved in a random kind of file, and read back. */
class LayoutsTest {
    private static final int COHORTS = 12;
    private static final int WEEKS = 120;

    enum Layout {
        PLAIN,
        FIRST_ROW_IDS,
        UNITS_ROW,
        UNIT_COLUMNS,
        LABELS,
        WORDS,
        REPLICATE_ROWS,
        REPLICATE_COLUMNS,
        WIDE,
        FLOW_SHEET,
        PERIODS,
        SDTM,
        REDCAP,
        NONMEM,
        INJECTIONS,
        SHEETS
    }

    /** A dose above 0 for some weeks, injected every week or every second one. */
    private record Course(int week, int weeks, int weekly, int every) {
        int amount() {
            return weekly * every;
        }
    }

    /** A VAF in tenths of a percent. */
    private record Sample(int week, int permille, boolean below) {
        String text(int decimals, int offset) {
            return (below ? "<" : "")
                    + BigDecimal.valueOf(permille + (below ? 0 : offset), decimals)
                            .toPlainString();
        }
    }

    private record Person(String id, LocalDate start, List<Course> courses, List<Sample> samples) {
        static Person random(String id, RandomGenerator random) {
            List<Course> courses = new ArrayList<>();
            int every = random.nextInt(1, 3);
            for (int week = 0; week < WEEKS - 30; ) {
                courses.add(new Course(week, 2 * random.nextInt(4, 15), 5 * random.nextInt(6, 30), every));
                week += courses.get(courses.size() - 1).weeks + (random.nextBoolean() ? 0 : 2 * random.nextInt(3, 9));
            }
            List<Sample> samples = new ArrayList<>();
            for (int week = 0; week <= WEEKS; week += random.nextInt(5, 40)) {
                boolean below = week > 0 && random.nextInt(5) == 0;
                samples.add(new Sample(week, below ? 10 : random.nextInt(30, 970), below));
            }
            return new Person(id, LocalDate.of(2015, 1, 1).plusDays(random.nextInt(2000)), courses, samples);
        }

        int doseIn(int week) {
            return courses.stream()
                    .filter(item -> item.week <= week && week < item.week + item.weeks)
                    .mapToInt(Course::weekly)
                    .sum();
        }

        /** Returns the weekly dose if it changes in a week, or an empty text. */
        String change(int week) {
            return doseIn(week) == doseIn(week - 1) ? "" : "" + doseIn(week);
        }

        /** Returns the same as a fortnightly injection or as the word "stop". */
        String changeInWords(int week) {
            if (change(week).isEmpty()) {
                return "";
            }
            return doseIn(week) == 0 ? "stop" : 2 * doseIn(week) + " q2w";
        }

        Optional<Sample> sample(int week) {
            return samples.stream().filter(item -> item.week == week).findAny();
        }

        String vaf(int week, int decimals, int offset) {
            return sample(week).map(item -> item.text(decimals, offset)).orElse("");
        }

        LocalDate date(int week) {
            return start.plusWeeks(week);
        }

        String period(Course course) {
            return date(course.week) + "," + date(course.week + course.weeks).minusDays(1);
        }

        Stream<Integer> events() {
            return weeks().filter(
                            week -> !change(week).isEmpty() || sample(week).isPresent());
        }

        Patient patient() {
            return new Patient(
                    id,
                    Patient.BOTH,
                    weeks().map(week -> new Dose(7 * week, doseIn(week))).toList(),
                    samples.stream()
                            .map(item -> new Visit(
                                    7 * item.week,
                                    new Measurement(
                                            Map.of("vaf", item.permille / 1000.0),
                                            item.below ? Set.of("vaf") : Set.of())))
                            .toList());
        }
    }

    private static Stream<Integer> weeks() {
        return IntStream.rangeClosed(0, WEEKS).boxed();
    }

    /** Writes a cohort as the tables of each layout. */
    private record Writer(List<Person> people) {
        <T> String rows(Function<Person, Stream<T>> items, BiFunction<Person, T, String> row) {
            return people.stream()
                    .flatMap(person -> items.apply(person).map(item -> "\n" + row.apply(person, item)))
                    .collect(Collectors.joining());
        }

        String events(BiFunction<Person, Integer, String> row) {
            return rows(Person::events, (p, w) -> p.id + "," + row.apply(p, w));
        }

        String samples(BiFunction<Person, Sample, String> row) {
            return rows(p -> p.samples.stream(), (p, s) -> p.id + "," + row.apply(p, s));
        }

        String courses(BiFunction<Person, Course, String> row) {
            return rows(p -> p.courses.stream(), (p, c) -> p.id + "," + row.apply(p, c));
        }

        static String block(Person p) {
            return "Patient," + p.id + across(p, "Date", p::date) + across(p, "Dose", p::change)
                    + across(p, "VAF", w -> p.vaf(w, 3, 0));
        }

        static String across(Person person, String heading, Function<Integer, Object> cell) {
            return person.events()
                    .map(week -> "," + cell.apply(week))
                    .collect(Collectors.joining("", "\n" + heading, ""));
        }

        List<String> tables(Layout layout) {
            String results = "patient,date,vaf" + samples((p, s) -> p.date(s.week) + "," + s.text(3, 0));
            return switch (layout) {
                case PLAIN ->
                    List.of("patient,day,dose,vaf" + events((p, w) -> 7 * w + "," + p.change(w) + "," + p.vaf(w, 3, 0))
                            + "\nMean,1,2,0.3");
                case FIRST_ROW_IDS ->
                    List.of("patient,date,dose,vaf"
                            + rows(
                                    Person::events,
                                    (p, w) -> (w == 0 ? p.id : "") + "," + p.date(w) + "," + p.change(w) + ","
                                            + p.vaf(w, 3, 0)));
                case UNITS_ROW ->
                    List.of("patient,time,dose,vaf\n,weeks,µg/week,%"
                            + events((p, w) -> w + "," + p.change(w) + "," + p.vaf(w, 1, 0)));
                case UNIT_COLUMNS ->
                    List.of("patient,time,unit,dose,dose unit,vaf,vaf unit"
                            + events((p, w) -> w + ",weeks," + p.change(w) + ",mcg," + p.vaf(w, 1, 0) + ",%"));
                case LABELS ->
                    List.of("patient,visit,dose,vaf"
                            + events((p, w) ->
                                    (w == 0 ? "Baseline" : "Week " + w) + "," + p.change(w) + "," + p.vaf(w, 3, 0)));
                case WORDS ->
                    List.of("patient,week,dose,vaf"
                            + events((p, w) -> w + "," + p.changeInWords(w) + "," + p.vaf(w, 3, 0)));
                case REPLICATE_ROWS ->
                    List.of("patient,week,dose,vaf" + events((p, w) -> w + "," + p.change(w) + "," + p.vaf(w, 3, 9))
                            + samples((p, s) -> s.week + ",," + s.text(3, -9)));
                case REPLICATE_COLUMNS ->
                    List.of("patient,week,dose,VAF rep 1,VAF rep 2"
                            + events((p, w) -> w + "," + p.change(w) + "," + p.vaf(w, 3, 9) + "," + p.vaf(w, 3, -9)));
                case WIDE ->
                    List.of("patient"
                            + weeks().map(w -> ",Dose W" + w + ",VAF W" + w).collect(Collectors.joining())
                            + rows(
                                    Stream::of,
                                    (p, same) -> p.id
                                            + weeks().map(w -> "," + p.change(w) + "," + p.vaf(w, 1, 0))
                                                    .collect(Collectors.joining())));
                case FLOW_SHEET -> List.of(rows(Stream::of, (p, same) -> block(p)));
                case PERIODS ->
                    List.of(
                            results,
                            "patient,start date,stop date,dose,frequency"
                                    + courses(
                                            (p, c) -> p.period(c) + "," + c.amount() + ",every " + c.every + " weeks"));
                case SDTM ->
                    List.of(
                            "USUBJID,LBTESTCD,LBSTRESC,LBSTRESN,LBSTRESU,LBDTC"
                                    + samples((p, s) -> "JAK2VAF," + s.text(1, 0) + "," + (s.below ? "" : s.text(1, 0))
                                            + ",%," + p.date(s.week))
                                    + samples((p, s) -> "HCT,44,44,%," + p.date(s.week + 1)),
                            "USUBJID,EXTRT,EXDOSE,EXDOSU,EXDOSFRQ,EXSTDTC,EXENDTC"
                                    + courses(
                                            (p, c) -> "ROPEG," + c.amount() + ",ug,Q" + c.every + "W," + p.period(c)));
                case REDCAP ->
                    List.of("record_id,redcap_repeat_instrument,lab_date,jak2_vaf,dose_start,dose_end,ifn_dose"
                            + samples((p, s) -> "labs," + p.date(s.week) + "," + s.text(1, 0) + ",,,")
                            + courses((p, c) -> "dosing,,," + p.period(c) + "," + c.weekly));
                case NONMEM ->
                    List.of("ID,TIME,AMT,II,ADDL,EVID,DV,BLQ,WT"
                            + courses((p, c) -> 7 * c.week + "," + c.amount() + "," + 7 * c.every + ","
                                    + (c.weeks / c.every - 1) + ",1,0,0,70.5")
                            + samples((p, s) -> 7 * s.week + ",0,0,0,0,"
                                    + s.text(3, 0).replace("<", "") + "," + (s.below ? 1 : 0) + ",70.5"));
                case INJECTIONS ->
                    List.of(
                            results,
                            "patient,date,dose,frequency"
                                    + rows(
                                            p -> p.courses.stream()
                                                    .flatMap(c -> IntStream.range(0, c.weeks / c.every)
                                                            .mapToObj(i ->
                                                                    p.date(c.week + i * c.every) + "," + c.amount())),
                                            (p, injection) -> p.id + "," + injection + ",once"));
                case SHEETS ->
                    people.stream()
                            .map(p -> "Week,Dose,VAF"
                                    + p.events()
                                            .map(w -> "\n" + w + "," + p.change(w) + "," + p.vaf(w, 1, 0))
                                            .collect(Collectors.joining()))
                            .toList();
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRandomCohortIsReadBack(Layout layout) {
        for (int seed = 0; seed < COHORTS; seed++) {
            RandomGenerator random = Seeds.stream(seed, layout.name());
            List<Person> people = IntStream.range(0, random.nextInt(1, 6))
                    .mapToObj(i -> Person.random("P" + i, random))
                    .toList();
            List<String> tables = new Writer(people).tables(layout);
            Map<String, String> sheets =
                    IntStream.range(0, tables.size()).boxed().collect(Collectors.toMap(i -> "P" + i, tables::get));
            List<UserFile> files = switch (random.nextInt(layout == Layout.SHEETS ? 2 : 4)) {
                case 0 -> List.of(Workbooks.xlsx(sheets, "", ""));
                case 1 -> List.of(Workbooks.ods(sheets));
                case 2 ->
                    tables.stream()
                            .map(table -> Tables.file("commas.csv", table))
                            .toList();
                default ->
                    tables.stream()
                            .map(table -> Tables.file(
                                    "semicolons.csv", table.replace(',', ';').replace('.', ',')))
                            .toList();
            };
            assertEquals(
                    Tables.meaning(people.stream().map(Person::patient).toList()),
                    Tables.read(files, List.of()).meaning(),
                    "seed " + seed);
        }
    }
}
