package org.mindose.pipeline;

import java.util.List;
import java.util.Map;

/**
 * How Nextflow was started, as {@code launch.nf} reports it in JSON. Paths are relative to the launch folder.
 *
 * @param parameters the parameters from every source, including a site's configuration
 * @param typed the names of the parameters that came from the command line or a parameters file
 * @param configured whether another configuration is in force, which may define parameters and a scheduler
 * @param slurm whether the {@code slurm} profile is in use
 * @param containers whether a container engine is enabled
 * @param dry whether this is a preview or a stub run, which does not touch the output folder
 * @param workDir Nextflow's work folder
 */
public record LaunchRequest(
        Map<String, String> parameters,
        List<String> typed,
        boolean configured,
        boolean slurm,
        boolean containers,
        boolean dry,
        String workDir) {}
