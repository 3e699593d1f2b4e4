package org.mindose.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * How Nextflow was started.
 *
 * @param parameters from every source, a site's own among them
 * @param session the id that Nextflow keeps across {@code -resume}
 */
public record Launch(
        Map<String, String> parameters,
        String commandLine,
        List<String> configFiles,
        String launchDir,
        String workDir,
        String session) {

    /** Resolves a path as the user typed it. */
    Path resolve(String path) {
        return Path.of(launchDir).resolve(path).normalize();
    }
}
