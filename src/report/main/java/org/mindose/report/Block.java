package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A heading and its content, built by chained calls. Whatever the order of the calls, the template shows headlines,
 * paragraphs, points, notes, tables, the what-if panel and figures, in that order.
 */
public final class Block {
    private final String heading;
    private final List<String> paragraphs = new ArrayList<>();
    private final List<Point> points = new ArrayList<>();
    private final List<Point> notes = new ArrayList<>();
    private final List<Grid> tables = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();
    private final List<Figure> exportOnlyFigures = new ArrayList<>();
    private final List<Point> headlines = new ArrayList<>();
    private @Nullable String id;
    private @Nullable WhatIf panel;
    private boolean folded;

    /**
     * An item of a bulleted list, a note or a headline.
     *
     * @param lead its first words, shown in bold
     * @param action what the reader should do about it; empty if nothing
     */
    public record Point(Tone tone, String lead, String text, String action) {
        static Point of(String text) {
            return new Point(Tone.PLAIN, "", text, "");
        }

        static Point of(Tone tone, String lead, String text) {
            return new Point(tone, lead, text, "");
        }
    }

    Block(String heading) {
        this.heading = heading;
    }

    /** Makes the block a separate page, which tables can link to by its anchor and which can be printed alone. */
    Block asPage(String anchor) {
        id = anchor;
        return this;
    }

    Block headline(Tone tone, String text) {
        headlines.add(Point.of(tone, "", text));
        return this;
    }

    Block text(String paragraph) {
        paragraphs.add(paragraph);
        return this;
    }

    Block point(Point point) {
        points.add(point);
        return this;
    }

    Block notes(List<Point> more) {
        notes.addAll(more);
        return this;
    }

    /** Adds each text as a note in the style of a warning. */
    Block warn(Stream<String> texts) {
        return notes(texts.map(text -> Point.of(Tone.WARNING, "", text)).toList());
    }

    Block table(Grid table) {
        tables.add(table);
        return this;
    }

    Block panel(WhatIf whatIf) {
        panel = whatIf;
        return this;
    }

    /** Adds a figure, unless it has nothing to draw. */
    Block figure(Figure figure) {
        if (figure.hasData()) {
            figures.add(figure);
        }
        return this;
    }

    /** Exports a figure's numbers to {@code figures/} without drawing the figure. */
    Block exportOnly(Figure figure) {
        exportOnlyFigures.add(figure);
        return this;
    }

    /** Sets whether the block is collapsed at first. Its figures are drawn only when the reader opens it. */
    Block fold(boolean closed) {
        folded = closed;
        return this;
    }

    /** Marks every figure added so far as NOT CONVERGED if {@code converged} is false. */
    Block converged(boolean converged) {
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

    public List<Point> headlines() {
        return headlines;
    }

    public List<String> paragraphs() {
        return paragraphs;
    }

    public List<Point> points() {
        return points;
    }

    public List<Point> notes() {
        return notes;
    }

    public List<Grid> tables() {
        return tables;
    }

    public @Nullable WhatIf panel() {
        return panel;
    }

    public List<Figure> figures() {
        return figures;
    }

    public boolean folded() {
        return folded;
    }
}
