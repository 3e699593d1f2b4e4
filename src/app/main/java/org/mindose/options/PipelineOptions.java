package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The pipeline's parameters. Their names may have underscores for the dashes between words. */
public final class PipelineOptions {
    @Mixin
    public RunOptions run = new RunOptions();

    @Option(
            names = "--outdir",
            paramLabel = "DIR",
            order = Section.USUAL,
            description = "The output folder. Default: results/example, or results/run with --input, or results/STUDY.")
    public @Nullable Path outdir;

    @Mixin
    public QuestionOptions question = new QuestionOptions();

    @Mixin
    public PreviousOption previous = new PreviousOption();

    @Mixin
    public TrialOptions trial = new TrialOptions();

    @Mixin
    public PopulationOption population = new PopulationOption();

    @Option(
            names = "--study",
            paramLabel = "NAME",
            order = Section.SYNTHETIC,
            description =
                    "Runs a study on synthetic cohorts: calibration, selection, identifiability, design, forecast or plans.")
    public @Nullable Study study;

    @Option(
            names = "--replicates",
            paramLabel = "NUMBER",
            order = Section.SYNTHETIC,
            description =
                    "The cohorts for each true model, with seeds from --seed up. Default: 200 for calibration, 5 for forecast, 2 for plans, and else 1.")
    @Range(min = 1, max = 10_000)
    public @Nullable Integer replicates;

    @Option(
            names = "--queue",
            paramLabel = "NAME",
            order = Section.CLUSTER,
            description = "The SLURM partition. Default: the site's.")
    public String queue = "";

    @Option(
            names = "--account",
            paramLabel = "NAME",
            order = Section.CLUSTER,
            description = "The SLURM account. Default: the site's, or the user's.")
    public String account = "";

    @Option(
            names = "--cluster-options",
            paramLabel = "TEXT",
            order = Section.CLUSTER,
            description = "Options for sbatch, in place of the site's; write --cluster_options='--qos=long'.")
    public String clusterOptions = "";

    @Option(
            names = "--max-cpus",
            paramLabel = "NUMBER",
            order = Section.CLUSTER,
            description = "The most CPUs that a task may ask for. Default: no cap; a task asks for at most 4.")
    @Range(min = 1, max = 1024)
    public @Nullable Integer maxCpus;

    @Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            order = Section.CLUSTER,
            description = "The most memory that a task may ask for, such as '8 GB'. Default: no cap.")
    public String maxMemory = "";

    @Option(
            names = "--max-time",
            paramLabel = "TIME",
            order = Section.CLUSTER,
            description = "The most time that a task may ask for, such as '4h'. Default: no cap.")
    public String maxTime = "";

    @Option(
            names = "--container",
            paramLabel = "IMAGE",
            order = Section.CLUSTER,
            description =
                    "The image's name, file or folder. Default: the site's, or one that is built at the first launch.")
    public String container = "";

    @Option(names = "--help", order = Section.OTHER, description = "Prints the parameters.")
    public boolean help;
}
