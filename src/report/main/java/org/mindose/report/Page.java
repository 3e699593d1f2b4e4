package org.mindose.report;

import java.util.List;
import java.util.stream.Stream;

/** The content of one HTML report. */
public record Page(String title, List<ReportSection> sections) {
    /** A part of the report, with an entry in its table of contents. */
    public record ReportSection(String id, String title, List<ReportBlock> blocks) {}

    /** Says whether the report has a section with this id. */
    public boolean has(String section) {
        return sections.stream().anyMatch(candidate -> candidate.id.equals(section));
    }

    Stream<ReportBlock> blocks() {
        return sections.stream().flatMap(section -> section.blocks().stream());
    }
}
