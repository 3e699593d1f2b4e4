package org.mindose.options;

import org.mindose.cells.DateReader;
import org.mindose.cells.NumberReader;
import picocli.CommandLine.Option;

/** How the numbers and dates of a user's file are written. */
public final class UnitOptions {
    @Option(
            names = "--dose-unit",
            paramLabel = "UNIT",
            order = Section.TABLE,
            description =
                    "What a dose is per: week, day or injection, or a form such as mg/week. Default: what the table shows.")
    public String doseUnit = "";

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            order = Section.TABLE,
            description = "days, weeks, months, years or hours. Default: what the table shows.")
    public String timeUnit = "";

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            order = Section.TABLE,
            description = "dmy or mdy. Default: what the table shows.")
    public DateReader.Order dateOrder = DateReader.Order.AUTO;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            order = Section.TABLE,
            description = "dot or comma. Default: what the table shows.")
    public NumberReader.Decimal decimal = NumberReader.Decimal.AUTO;
}
