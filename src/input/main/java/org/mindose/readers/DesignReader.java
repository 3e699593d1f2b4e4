package org.mindose.readers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.ObservationColumns;
import org.mindose.mapping.Mapping;
import org.mindose.mapping.MappingGuesser;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Roles;
import org.mindose.simulate.Design;

/** Reads the design of a simulation: a cohort table whose measured columns say what will be measured. */
public final class DesignReader {
    private DesignReader() {}

    public static Design read(
            UserFile file,
            List<ObservationModel> observations,
            ReadingOptions readingOptions,
            double maxDose,
            Findings findings) {
        List<Column> columns = ObservationColumns.ofDesign(observations);
        Mapping mapping = new MappingGuesser(columns, List.of(), readingOptions, Map.of(), findings)
                .guessMapping(List.of(file), field -> false);
        PatientRecords records =
                new PatientRecords(mapping, columns, readingOptions.gene().name(), maxDose, timeline -> {}, findings);
        findings.refuseIfInvalid();
        if (!records.has(Roles.DOSE)) {
            throw records.missing(Roles.DOSE, "'dose'");
        }
        for (ObservationModel model : observations) {
            records.requireAllOrNone(model, model.designColumns());
            Optional<String> absent = model.designColumns().stream()
                    .filter(name -> !records.has(name))
                    .findFirst();
            if (absent.isPresent()) {
                List<String> simulated =
                        model.columns().stream().map(Column::name).toList();
                findings.note(file.name() + " has no '" + absent.get() + "' column, so nothing is simulated for "
                        + Names.abbreviatedList(simulated) + ".");
            }
        }
        Map<Boolean, List<Design.PatientSchedule>> measured = records.entries().stream()
                .map(PatientEntry::patient)
                .map(patient -> new Design.PatientSchedule(
                        patient.id(), patient.clones(), patient.doses(), patient.visits(), patient.otherDrugs()))
                .collect(Collectors.partitioningBy(plan -> plan.measures(observations)));
        List<Design.PatientSchedule> plans = measured.getOrDefault(true, List.of());
        if (plans.isEmpty()) {
            throw new BadInputException(file.name() + " plans no measurement. Give a visit a number above 0 under "
                    + Names.abbreviatedList(columns.stream().map(Column::name).toList()) + ".");
        }
        findings.warn(Warning.about(
                measured.getOrDefault(false, List.of()).stream()
                        .map(Design.PatientSchedule::id)
                        .toList(),
                WarningCode.LEFT_OUT,
                "These patients have no measurement, and were left out of the design."));
        return new Design(plans);
    }
}
