package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A heading and its content, built by chained calls. Whatever the order of the calls, the template shows headlines,
 * paragraphs, points, notes, tables, the what-if panel and figures, in that order.
 */
public final class ReportBlock {
    private final String heading;
    private final List<String> paragraphs = new ArrayList<>();
    private final List<Callout> points = new ArrayList<>();
    private final List<Callout> notes = new ArrayList<>();
    private final List<ReportTable> tables = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();
    private final List<Figure> exportOnlyFigures = new ArrayList<>();
    private final List<Callout> headlines = new ArrayList<>();
    private @Nullable String id;
    private @Nullable WhatIfPanel panel;
    private boolean folded;

    /**
     * An item of a bulleted list, a note or a headline.
     *
     * @param lead its first words, shown in bold
     * @param action what the reader should do about it; empty if nothing
     */
    public record Callout(Tone tone, String lead, String text, String action) {
        static Callout of(String text) {
            return new Callout(Tone.PLAIN, "", text, "");
        }

        static Callout of(Tone tone, String lead, String text) {
            return new Callout(tone, lead, text, "");
        }
    }

    ReportBlock(String heading) {
        this.heading = heading;
    }

    /** Makes the block a separate page, which tables can link to by its anchor and which can be printed alone. */
    ReportBlock asPage(String anchor) {
        id = anchor;
        return this;
    }

    ReportBlock headline(Tone tone, String text) {
        headlines.add(Callout.of(tone, "", text));
        return this;
    }

    ReportBlock text(String paragraph) {
        paragraphs.add(paragraph);
        return this;
    }

    ReportBlock point(Callout point) {
        points.add(point);
        return this;
    }

    ReportBlock notes(List<Callout> more) {
        notes.addAll(more);
        return this;
    }

    /** Adds each text as a note in the style of a warning. */
    ReportBlock warn(Stream<String> texts) {
        return notes(texts.map(text -> Callout.of(Tone.WARNING, "", text)).toList());
    }

    ReportBlock table(ReportTable table) {
        tables.add(table);
        return this;
    }

    ReportBlock panel(WhatIfPanel whatIf) {
        panel = whatIf;
        return this;
    }

    /** Adds a figure, unless it has nothing to draw. */
    ReportBlock figure(Figure figure) {
        if (figure.hasData()) {
            figures.add(figure);
        }
        return this;
    }

    /** Exports a figure's numbers to {@code figures/} without drawing the figure. */
    ReportBlock exportOnly(Figure figure) {
        exportOnlyFigures.add(figure);
        return this;
    }

    /** Sets whether the block is collapsed at first. Its figures are drawn only when the reader opens it. */
    ReportBlock fold(boolean closed) {
        folded = closed;
        return this;
    }

    /** Marks every figure added so far as NOT CONVERGED if {@code converged} is false. */
    ReportBlock converged(boolean converged) {
        exportedFigures().forEach(figure -> figure.converged(converged));
        return this;
    }

    /** Returns all figures whose numbers are exported, whether they are drawn or not. */
    Stream<Figure> exportedFigures() {
        return Stream.concat(figures.stream(), exportOnlyFigures.stream());
    }

    public String heading() {
        return heading;
    }

    public @Nullable String id() {
        return id;
    }

    public List<Callout> headlines() {
        return headlines;
    }

    public List<String> paragraphs() {
        return paragraphs;
    }

    public List<Callout> points() {
        return points;
    }

    public List<Callout> notes() {
        return notes;
    }

    public List<ReportTable> tables() {
        return tables;
    }

    public @Nullable WhatIfPanel panel() {
        return panel;
    }

    public List<Figure> figures() {
        return figures;
    }

    public boolean folded() {
        return folded;
    }
}
