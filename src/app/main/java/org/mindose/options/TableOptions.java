package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.mapping.Hints;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a cohort's table. */
public final class TableOptions {
    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            order = Section.TABLE,
            description = "Says how to read the table; 'check FILE --out DIR' writes one to edit.")
    public @Nullable Path mapping;

    @Option(
            names = "--gene",
            paramLabel = "GENE",
            order = Section.TABLE,
            description = "JAK2, CALR or MPL: the patients and measurements to analyse. Default: ${DEFAULT-VALUE}.")
    public Hints.Gene gene = Hints.Gene.JAK2;

    @Option(
            names = "--columns",
            paramLabel = "NAME=HEADING,...",
            order = Section.TABLE,
            description = "Names the table's columns, such as 'vaf=Load,patient=No'.")
    public String columns = "";

    @Option(
            names = "--vaf-unit",
            paramLabel = "UNIT",
            order = Section.TABLE,
            description = "fraction or percent. Default: what the table shows.")
    public Hints.FractionUnit vafUnit = Hints.FractionUnit.AUTO;

    @Mixin
    public UnitOptions units = new UnitOptions();

    public Hints hints() {
        Hints hints = new Hints(
                columns, units.doseUnit, vafUnit, units.timeUnit, units.dateOrder, units.decimal, mapping, gene);
        hints.requireKnownUnits();
        return hints;
    }
}
