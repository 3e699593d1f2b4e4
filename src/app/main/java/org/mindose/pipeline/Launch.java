package org.mindose.pipeline;

import java.util.List;
import java.util.Map;

/**
 * How Nextflow was started. Relative paths are those of the folder that it was started in.
 *
 * @param parameters from every source, a site's own among them
 * @param typed the names of those that the command line or a parameters file gave
 * @param configured whether a configuration besides the pipeline's is in force, which may have parameters and a scheduler of its own
 * @param slurm whether the profile of that name is in use
 * @param containers whether a container engine is enabled
 * @param dry whether this is a preview or a stub run, which leaves the output folder alone
 */
public record Launch(
        Map<String, String> parameters,
        List<String> typed,
        boolean configured,
        boolean slurm,
        boolean containers,
        boolean dry,
        String workDir) {}
