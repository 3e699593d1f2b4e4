package org.mindose.options;

import org.mindose.cells.DateReader;
import org.mindose.cells.NumberReader;
import picocli.CommandLine.Option;

/** The options that give the units, the date order and the decimal mark of a user's file. */
public final class UnitOptions {
    @Option(
            names = "--dose-unit",
            paramLabel = "UNIT",
            order = OptionSection.TABLE,
            description = "Whether doses are per week, day or injection, or a unit such as mg/week. Default: detected.")
    public String doseUnit = "";

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            order = OptionSection.TABLE,
            description = "The unit of time: days, weeks, months, years or hours. Default: detected.")
    public String timeUnit = "";

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            order = OptionSection.TABLE,
            description = "The order in dates: dmy or mdy. Default: detected.")
    public DateReader.DateOrder dateOrder = DateReader.DateOrder.AUTO;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            order = OptionSection.TABLE,
            description = "The decimal mark: dot or comma. Default: detected.")
    public NumberReader.DecimalMark decimal = NumberReader.DecimalMark.AUTO;
}
