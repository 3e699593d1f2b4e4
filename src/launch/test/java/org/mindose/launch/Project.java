package org.mindose.launch;

import java.nio.file.Path;

/** The clone whose files the tests read. */
final class Project {

    static final Path HOME = Path.of(System.getProperty("mindose.home"));
    static final Path SCHEMA = HOME.resolve("nextflow_schema.json");

    private Project() {}
}
