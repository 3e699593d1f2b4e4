package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The parameters of the Nextflow pipeline. Users may write their names with underscores in place of dashes. */
public final class PipelineOptions {
    @Mixin
    public RunOptions run = new RunOptions();

    @Option(
            names = "--outdir",
            paramLabel = "DIR",
            order = OptionSection.USUAL,
            description =
                    "The output folder. Default: results/run with --input, else results/example or results/STUDY.")
    public @Nullable Path outdir;

    @Mixin
    public AdviceOptions adviceOptions = new AdviceOptions();

    @Mixin
    public PreviousOption previous = new PreviousOption();

    @Mixin
    public TrialOptions trial = new TrialOptions();

    @Mixin
    public PopulationOption population = new PopulationOption();

    @Option(
            names = "--study",
            paramLabel = "NAME",
            order = OptionSection.SYNTHETIC,
            description =
                    "Runs a study on synthetic cohorts: calibration, selection, identifiability, design, forecast or plans.")
    public @Nullable Study study;

    @Option(
            names = "--replicates",
            paramLabel = "NUMBER",
            order = OptionSection.SYNTHETIC,
            description =
                    "The number of cohorts per true model. Default: 200 for calibration, 5 for forecast, 2 for plans, else 1.")
    @Range(min = 1, max = 10_000)
    public @Nullable Integer replicates;

    @Option(
            names = "--queue",
            paramLabel = "NAME",
            order = OptionSection.CLUSTER,
            description = "The SLURM partition. Default: the site's.")
    public String queue = "";

    @Option(
            names = "--account",
            paramLabel = "NAME",
            order = OptionSection.CLUSTER,
            description = "The SLURM account. Default: the site's, or the user's.")
    public String account = "";

    @Option(
            names = "--cluster-options",
            paramLabel = "TEXT",
            order = OptionSection.CLUSTER,
            description = "Replaces the site's sbatch options; write --cluster_options='--qos=long'.")
    public String clusterOptions = "";

    @Option(
            names = "--max-cpus",
            paramLabel = "NUMBER",
            order = OptionSection.CLUSTER,
            description = "The maximum CPUs per task. Default: 4.")
    @Range(min = 1, max = 1024)
    public @Nullable Integer maxCpus;

    @Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            order = OptionSection.CLUSTER,
            description = "The maximum memory per task, such as '8 GB'. Default: no limit.")
    public String maxMemory = "";

    @Option(
            names = "--max-time",
            paramLabel = "TIME",
            order = OptionSection.CLUSTER,
            description = "The maximum time per task, such as '4h'. Default: no limit.")
    public String maxTime = "";

    @Option(
            names = "--container",
            paramLabel = "IMAGE",
            order = OptionSection.CLUSTER,
            description = "The container image's name or path. Default: the site's, or one built at the first launch.")
    public String container = "";

    @Option(names = "--help", order = OptionSection.OTHER, description = "Prints the parameters.")
    public boolean help;
}
