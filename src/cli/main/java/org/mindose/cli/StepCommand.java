package org.mindose.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;

/** A subcommand that reads a cohort and writes into a folder. */
abstract class StepCommand implements Runnable {

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    Options options = new Options();

    /** One that also reads the files of the steps before it. */
    abstract static class Later extends StepCommand {

        @Mixin
        FromOption from = new FromOption();

        Path from() {
            return from.folder(out);
        }
    }
}
