package org.mindose.store;

import java.util.List;
import org.mindose.notice.Warning;
import org.mindose.table.Findings;
import org.mindose.table.UserFile;

/** {@code intake.json}: which files were read, and what was assumed in reading them. */
public record Intake(List<Source> files, List<String> assumptions, List<Warning> warnings) {
    public static final String NAME = "intake.json";

    /** A file that the user gave. */
    public record Source(String name, String sha256) {}

    public static Intake of(List<UserFile> files, Findings findings) {
        return new Intake(
                files.stream()
                        .map(file -> new Source(file.name(), Checksums.of(file.bytes())))
                        .toList(),
                findings.assumptions(),
                findings.warnings());
    }
}
