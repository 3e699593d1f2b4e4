package org.mindose.report;

import java.util.List;

/** A whole report. */
public record Page(String title, List<Section> sections) {
    /** A part of the report, with an entry in its table of contents. */
    public record Section(String id, String title, List<Block> blocks) {}
}
