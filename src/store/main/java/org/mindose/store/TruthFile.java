package org.mindose.store;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.Trajectory;
import org.mindose.notice.BadInputException;
import org.mindose.simulate.SyntheticCohort;

/**
 * The file {@code truth.json}, which holds the model and parameters that a synthetic cohort was simulated from.
 *
 * @param noise the observation models' parameters, by name
 * @param patients each patient's true values, by id
 */
public record TruthFile(
        String model, List<String> shapes, long seed, Map<String, Double> noise, Map<String, Truth> patients) {

    public static final String NAME = "truth.json";

    /**
     * One patient's true values.
     *
     * @param minDose the minimal dose, in µg/week
     * @param responseFactors the response factor R of each clone
     */
    public record Truth(Map<String, Double> parameters, double minDose, Map<String, Double> responseFactors) {
        /** Returns the patient's parameters in a model's order. Those of an absent clone are 0. */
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
                .orElseThrow(() -> new BadInputException(
                        NAME + " has no patient '" + patient + "': it belongs to another cohort."));
    }

    /** Writes the cohort, its truth, and the true parameters in the form that {@code predict} reads. */
    public static void write(Output out, SyntheticCohort synthetic, NoiseModel noise, long seed) {
        Model model = synthetic.model();
        Map<String, Double> noiseValues = noise.named(noise.typical());
        Map<String, Truth> patients = new TreeMap<>();
        Csv table = ResultTable.TRUE_PARAMETERS.newCsv();
        for (int i = 0; i < synthetic.cohort().size(); i++) {
            Patient patient = synthetic.cohort().patients().get(i);
            double[] values = synthetic.values().get(i);
            List<Clone> clones = model.present(patient.clones(), values);
            Map<String, Double> parameters = new LinkedHashMap<>();
            for (int index : model.valuesOf(clones)) {
                parameters.put(model.valueName(index), values[index]);
            }
            parameters.forEach((name, value) -> table.row(model.name(), patient.id(), name, value));
            noiseValues.forEach((name, value) -> table.row(model.name(), patient.id(), name, value));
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
