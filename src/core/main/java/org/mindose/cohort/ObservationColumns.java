package org.mindose.cohort;

import java.util.Comparator;
import java.util.List;
import org.mindose.api.Column;
import org.mindose.api.ObservationModel;

/** Lists the columns of a table that the observation models need. */
public final class ObservationColumns {
    private ObservationColumns() {}

    /** Returns the columns that some observation models read: fractions first, as in the paper's table. */
    public static List<Column> measured(List<ObservationModel> observations) {
        return observations.stream()
                .sorted(Comparator.<ObservationModel, Column.Kind>comparing(
                                model -> model.columns().get(0).kind())
                        .thenComparing(ObservationModel::name))
                .flatMap(model -> model.columns().stream())
                .toList();
    }

    /** Returns the columns of a design table, which say what is measured at each visit. */
    public static List<Column> ofDesign(List<ObservationModel> observations) {
        return observations.stream()
                .flatMap(model -> model.designColumns().stream())
                .distinct()
                .map(name -> new Column(name, Column.Kind.COUNT))
                .toList();
    }
}
