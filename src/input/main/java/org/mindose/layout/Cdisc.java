package org.mindose.layout;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.table.Header;
import org.mindose.table.Table;

/** CDISC's variables: SDTM's findings (LB, GF, PF) and exposure (EX, EC), and ADaM's basic data structure. */
final class Cdisc {
    /** A column, and the variables that can give it, best first. Two dashes stand for a domain of findings. */
    private record Source(String column, String unit, List<String> variables) {
        Source(String column, String unit, String variables) {
            this(
                    column,
                    unit,
                    Stream.of(variables.split(" ", -1))
                            .map(name -> name.replace("--", "(lb|gf|pf)"))
                            .toList());
        }
    }

    private static final Source DATE = new Source(Headings.DATE, "", "adt adtm --dtc e[xc]stdtc astdt");
    private static final Source DAY = new Source(Headings.DAY, Headings.STUDY_DAYS, "ady --dy e[xc]stdy astdy");
    private static final Source END_DATE = new Source(Headings.END, "", "e[xc]endtc aendt");
    private static final Source END_DAY = new Source(Headings.END, "", "e[xc]endy aendy");
    private static final Source VALUE = new Source(Headings.VALUE, "", "aval --stresn --stresc --orres");
    private static final Source DOSE = new Source(Headings.DOSE, "", "e[xc]dose e[xc]dostxt");
    private static final List<Source> OTHERS = List.of(
            new Source(Headings.TEXT, "", "avalc --stresc --orres"),
            new Source(Headings.LIMIT, "", "--lloq --llod"),
            new Source(Headings.REPLICATE, "", "--repnum"),
            new Source(Headings.FREQUENCY, "", "e[xc]dosfrq e[xc]dosrgm"),
            new Source(Headings.DRUG, "", "e[xc]trt"),
            new Source(Headings.TEST + "#gene", "", "gfsym pfgenri"),
            new Source(Headings.EXCLUDE + "#status", "", "--stat"),
            new Source(Headings.EXCLUDE + "#derived", "", "dtype"),
            new Source(Headings.EXCLUDE + "#planned", "", "ecmood"),
            new Source(Exclusions.OCCURRED, "", "e[xc]occur"),
            new Source(UnitColumns.OF_DOSE, "", "e[xc]dosu"));

    private Cdisc() {}

    static boolean knows(Header header) {
        return Stream.of(DATE, DAY, VALUE, DOSE)
                .flatMap(source -> source.variables.stream())
                .anyMatch(header.key()::matches);
    }

    static Table bind(Table given) {
        Table table = take(bySubject(given), DOSE);
        if (!table.has(Headings.VAF) && !table.has(Headings.DOSE)) {
            table = take(table, VALUE);
        }
        if (table.columns().values().stream().noneMatch(Cdisc::knows)) {
            return table;
        }
        table = table.has(Headings.DAY) ? table : take(table, DATE);
        table = table.has(Headings.DATE) ? table : take(table, DAY);
        table = take(
                take(table, table.has(Headings.DATE) ? END_DATE : END_DAY),
                table.has(Headings.DATE) ? END_DAY : END_DATE);
        for (Source source : OTHERS) {
            table = take(table, source);
        }
        boolean original = table.columns().entrySet().stream()
                .anyMatch(column -> !column.getKey().equals(Headings.TEXT)
                        && column.getValue().key().endsWith("orres"));
        table = take(table, new Source(UnitColumns.OF_VALUE, "", original ? "--orresu" : "avalu --stresu"));
        // A sponsor's code may say less than the test's name.
        for (String names : List.of("paramcd --testcd", "param --test")) {
            Table named = take(table, new Source(Headings.TEST, "", names));
            if (named.filled(Headings.TEST).anyMatch(LongLayout::namesJak2)) {
                return named;
            }
        }
        return take(table, new Source(Headings.TEST, "", "paramcd --testcd param --test"));
    }

    /** Of the ids that CDISC gives a subject, only USUBJID is in every domain. */
    private static Table bySubject(Table table) {
        Header id = table.columns().get(Headings.PATIENT);
        if (id == null || !id.key().matches("u?subjid")) {
            return table;
        }
        Optional<Header> other = table.ignored().stream()
                .filter(header -> header.key().matches("u?subjid"))
                .findFirst();
        return other.map(header -> table.with(Headings.PATIENT, header))
                .map(named -> id.key().equals("usubjid") ? named.with(Headings.PATIENT, id) : named)
                .orElse(table);
    }

    private static Table take(Table table, Source source) {
        return source.variables.stream()
                .flatMap(name ->
                        table.ignored().stream().filter(header -> header.key().matches(name)))
                .filter(header -> !table.has(source.column)
                        && table.filled(header).findAny().isPresent())
                .findFirst()
                .map(header ->
                        table.with(source.column, header.unit().isEmpty() ? header.withUnit(source.unit) : header))
                .orElse(table);
    }
}
