package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A heading and what stands under it, in the order: text, warnings, tables, figures. */
public final class Block {
    private final String heading;
    private final List<String> paragraphs = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Grid> tables = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();
    private boolean folded;

    Block(String heading) {
        this.heading = heading;
    }

    Block text(String paragraph) {
        paragraphs.add(paragraph);
        return this;
    }

    Block warn(Stream<String> texts) {
        texts.forEach(warnings::add);
        return this;
    }

    Block table(Grid table) {
        tables.add(table);
        return this;
    }

    /** Adds a figure, unless it has nothing to draw. */
    Block figure(Figure figure) {
        if (figure.hasData()) {
            figures.add(figure);
        }
        return this;
    }

    /** Keeps the block closed, and its figures undrawn, until the reader opens it. */
    Block fold(boolean closed) {
        folded = closed;
        return this;
    }

    /** Marks every figure as resting on a fit that did not converge, unless it did. */
    Block converged(boolean converged) {
        figures.forEach(figure -> figure.converged(converged));
        return this;
    }

    public String heading() {
        return heading;
    }

    public List<String> paragraphs() {
        return paragraphs;
    }

    public List<String> warnings() {
        return warnings;
    }

    public List<Grid> tables() {
        return tables;
    }

    public List<Figure> figures() {
        return figures;
    }

    public boolean folded() {
        return folded;
    }
}
