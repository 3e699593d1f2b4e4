package org.mindose.store;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.Trajectory;
import org.mindose.notice.Refusal;
import org.mindose.simulate.SyntheticCohort;

/**
 * {@code truth.json}: what a synthetic cohort was drawn from.
 *
 * @param patients by id
 */
public record TruthFile(
        String model, List<String> shapes, long seed, Map<String, Double> noise, Map<String, Truth> patients) {

    public static final String NAME = "truth.json";

    /** One patient's true parameters by name, and what follows from them. */
    public record Truth(Map<String, Double> parameters, double minDose, Map<String, Double> responseFactors) {
        /** Returns the patient's values for a model; those of an absent clone are 0. */
        public double[] values(Model model) {
            return IntStream.range(0, model.size())
                    .mapToDouble(index -> parameters.getOrDefault(model.valueName(index), 0.0))
                    .toArray();
        }
    }

    public static TruthFile read(Path folder) {
        return Json.read(folder.resolve(NAME), TruthFile.class, "simulate");
    }

    public Truth of(String patient) {
        return Optional.ofNullable(patients.get(patient))
                .orElseThrow(
                        () -> new Refusal(NAME + " has no patient '" + patient + "': it belongs to another cohort."));
    }

    /** Writes the cohort, its truth, and the true parameters in the form that {@code predict} reads. */
    public static void write(Output out, SyntheticCohort synthetic, Noise noise, long seed) {
        Model model = synthetic.model();
        Map<String, Double> noiseValues = noise.named(noise.typical());
        Map<String, Truth> patients = new TreeMap<>();
        Csv table = ResultTable.TRUE_PARAMETERS.newCsv();
        for (int i = 0; i < synthetic.cohort().size(); i++) {
            Patient patient = synthetic.cohort().patients().get(i);
            double[] values = synthetic.values().get(i);
            List<Clone> clones = model.present(patient.clones(), values);
            Map<String, Double> parameters = new LinkedHashMap<>();
            Arrays.stream(model.valuesOf(clones))
                    .forEach(index -> parameters.put(model.valueName(index), values[index]));
            Stream.of(parameters, noiseValues)
                    .forEach(named ->
                            named.forEach((name, value) -> table.row(model.name(), patient.id(), name, value)));
            Trajectory trajectory = Trajectory.toResponseDay(model, patient).solveValues(values);
            patients.put(
                    patient.id(),
                    new Truth(
                            parameters,
                            synthetic.minimalDose(i),
                            clones.stream().collect(Collectors.toMap(Clone::label, trajectory::stemCellRatio))));
        }
        out.write(CohortTable.NAME, CohortTable.of(synthetic.cohort(), noise.models()));
        out.write(ResultTable.TRUE_PARAMETERS, table);
        out.write(NAME, Json.file(new TruthFile(model.name(), model.shapeNames(), seed, noiseValues, patients)));
    }
}
