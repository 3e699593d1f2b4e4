package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.mapping.ReadingOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to read a cohort table. */
public final class TableOptions {
    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            order = OptionSection.TABLE,
            description = "A file that says what each column means; 'check FILE --out DIR' writes one to edit.")
    public @Nullable Path mapping;

    @Option(
            names = "--gene",
            paramLabel = "GENE",
            order = OptionSection.TABLE,
            description = "The mutated gene to analyse: JAK2, CALR or MPL. Default: ${DEFAULT-VALUE}.")
    public ReadingOptions.Gene gene = ReadingOptions.Gene.JAK2;

    @Option(
            names = "--columns",
            paramLabel = "NAME=HEADING,...",
            order = OptionSection.TABLE,
            description = "Maps column names to your headings, such as 'vaf=Load,patient=No'.")
    public String columns = "";

    @Option(
            names = "--vaf-unit",
            paramLabel = "UNIT",
            order = OptionSection.TABLE,
            description = "The VAF's unit: fraction or percent. Default: detected.")
    public ReadingOptions.FractionUnit vafUnit = ReadingOptions.FractionUnit.AUTO;

    @Mixin
    public UnitOptions units = new UnitOptions();

    /** Returns these options in the form that the readers take, and refuses an unknown unit. */
    public ReadingOptions readingOptions() {
        ReadingOptions readingOptions = new ReadingOptions(
                columns, units.doseUnit, vafUnit, units.timeUnit, units.dateOrder, units.decimal, mapping, gene);
        readingOptions.requireKnownUnits();
        return readingOptions;
    }
}
