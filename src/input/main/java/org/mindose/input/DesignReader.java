package org.mindose.input;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Columns;
import org.mindose.cohort.Patient;
import org.mindose.layout.Headings;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.simulate.Design;
import org.mindose.table.Findings;
import org.mindose.table.UserFile;

/** Reads a design: a cohort table whose measured columns say what will be measured. */
public final class DesignReader {
    private DesignReader() {}

    public static Design read(
            UserFile file, List<ObservationModel> observations, Hints hints, double maxDose, Findings findings) {
        List<Column> columns = Columns.ofDesign(observations);
        Records records = Records.read(
                List.of(file),
                columns,
                hints,
                maxDose,
                new CovariateColumns(List.of(), columns, hints, findings),
                findings);
        findings.stopIfFaulty();
        if (!records.has(Headings.DOSE)) {
            throw Records.missing(records.tables(), Headings.DOSE, "'dose'");
        }
        for (ObservationModel model : observations) {
            List<String> absent = model.designColumns().stream()
                    .filter(name -> !records.has(name))
                    .toList();
            if (!absent.isEmpty() && absent.size() < model.designColumns().size()) {
                throw Records.missing(
                        records.tables(), absent.get(0), "'" + absent.get(0) + "' (which " + model.name() + " needs)");
            }
            if (!absent.isEmpty()) {
                findings.assume(file.name() + " has no '" + absent.get(0) + "' column, so nothing is simulated for "
                        + Names.some(model.columns().stream().map(Column::name).toList()) + ".");
            }
        }
        Map<Boolean, List<Design.Plan>> measured = records.entries().stream()
                .map(entry -> new Design.Plan(
                        entry.id(),
                        entry.declared().orElse(Patient.BOTH),
                        entry.doses(),
                        entry.visits(),
                        entry.otherDrugs()))
                .collect(Collectors.partitioningBy(plan -> plan.measures(observations)));
        List<Design.Plan> plans = measured.getOrDefault(true, List.of());
        if (plans.isEmpty()) {
            throw new Refusal(file.name() + " plans no measurement. Give a visit a number above 0 under "
                    + Names.some(columns.stream().map(Column::name).toList()) + ".");
        }
        findings.warn(Warning.about(
                measured.getOrDefault(false, List.of()).stream()
                        .map(Design.Plan::id)
                        .toList(),
                WarningCode.NO_MEASUREMENT,
                "Left out of the design, for want of any measurement."));
        return new Design(plans);
    }
}
