package org.mindose.readers;

import java.util.Collection;
import java.util.List;
import org.mindose.cells.Findings;
import org.mindose.cells.MappingQuestion;
import org.mindose.mapping.Mapping;
import org.mindose.notice.BadInputException;

/**
 * The refusal of a table. It carries the text of the mapping as far as that was built, with the open questions marked.
 */
public final class MappingRefusal extends BadInputException {
    private static final long serialVersionUID = 1;

    private final String mapping;

    MappingRefusal(Collection<MappingQuestion> questions, List<String> errors, String mapping) {
        super(Findings.listing(questions, errors)
                + (mapping.contains("\uFFFD")
                        ? "\nSome letters could not be decoded. Save the file again as UTF-8."
                        : "")
                + (questions.isEmpty()
                        ? ""
                        : "\nA mapping can answer a question without a change to the table: run 'check FILE --out DIR' on a terminal, or edit the "
                                + Mapping.NAME + " that it writes. Then give that file with --mapping."));
        this.mapping = mapping;
    }

    public String mapping() {
        return mapping;
    }
}
