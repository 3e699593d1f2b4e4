package org.mindose.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;

/**
 * The variables of a fit, with their names and their indices in a draw. A draw holds the {@link HierarchicalModel}'s θ, the
 * estimated parameters of the noise, the deviance, and then each patient's values other than the shared ones. It leaves
 * out the parameters of a clone that the patient cannot have.
 */
public final class FitVariables {
    public static final String DEVIANCE = "deviance";

    private final Model model;
    private final Cohort cohort;
    private final NoiseModel noise;
    private final HierarchicalModel hierarchy;

    /** The index in a draw of each patient's first variable. */
    private final int[] firstOfPatient;

    /** For each patient, the index among the model's values of each of their variables. */
    private final int[][] valuesOfPatient;

    private final List<String> names = new ArrayList<>();

    public FitVariables(Model model, Cohort cohort, NoiseModel noise) {
        this(new HierarchicalModel(model, cohort.clones(), cohort.covariates()), cohort, noise);
    }

    /** Lays out the variables under a hierarchical model that may have been fitted to another cohort. */
    public FitVariables(HierarchicalModel hierarchy, Cohort cohort, NoiseModel noise) {
        model = hierarchy.model();
        this.cohort = cohort;
        this.noise = noise;
        this.hierarchy = hierarchy;

        names.addAll(hierarchy.names());
        noise.estimated().forEach(parameter -> names.add(parameter.name()));
        names.add(DEVIANCE);
        firstOfPatient = new int[cohort.size()];
        valuesOfPatient = new int[cohort.size()][];
        for (int i = 0; i < cohort.size(); i++) {
            firstOfPatient[i] = names.size();
            valuesOfPatient[i] = Arrays.stream(
                            model.valuesOf(cohort.patients().get(i).clones()))
                    .filter(k -> hierarchy.sharedIndex(k) < 0)
                    .toArray();
            for (int value : valuesOfPatient[i]) {
                names.add(ofPatient(model.valueName(value), i));
            }
        }
    }

    /** Returns the name of a patient's variable. The argument counts patients from 0, and the name counts from 1. */
    public static String ofPatient(String name, int patient) {
        return name + "." + (patient + 1);
    }

    public Model model() {
        return model;
    }

    public HierarchicalModel hierarchy() {
        return hierarchy;
    }

    public Cohort cohort() {
        return cohort;
    }

    public NoiseModel noise() {
        return noise;
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    /** Returns the indices of the model's values that have a population distribution. */
    public int[] varyingValues() {
        return hierarchy.varyingValues();
    }

    /** Returns the index of the deviance. The population's variables come before it, and the patients' after it. */
    public int devianceIndex() {
        return hierarchy.size() + noise.estimated().size();
    }

    /** Says whether a variable is the η of a clone that the patient may lack, in which case it is exactly 0. */
    boolean isEtaOfInferredClone(int variable) {
        int found = Arrays.binarySearch(firstOfPatient, variable);
        // If the variable is not a patient's first, it belongs to the patient before the insertion point.
        int patient = found >= 0 ? found : -found - 2;
        return patient >= 0
                && hierarchy.cloneSets(cohort.patients().get(patient)).size() > 1
                && variable - firstOfPatient[patient] < Patient.BOTH.size();
    }

    /** Packs a chain's point and its deviance into a draw. */
    public double[] draw(ParameterPoint position, double deviance) {
        double[] draw = Arrays.copyOf(position.theta(), names.size());
        System.arraycopy(position.noise(), 0, draw, hierarchy.size(), position.noise().length);
        draw[devianceIndex()] = deviance;
        for (int i = 0; i < position.patients().size(); i++) {
            for (int j = 0; j < valuesOfPatient[i].length; j++) {
                draw[firstOfPatient[i] + j] = position.patients().get(i)[valuesOfPatient[i][j]];
            }
        }
        return draw;
    }

    /** Unpacks a draw. This inverts {@link #draw}. */
    public ParameterPoint position(double[] draw) {
        return new ParameterPoint(
                Arrays.copyOf(draw, hierarchy.size()),
                noiseVector(draw),
                IntStream.range(0, cohort.size()).mapToObj(i -> values(draw, i)).toList());
    }

    /** Returns a patient's values in a draw, in the form that {@link Model} describes. */
    public double[] values(double[] draw, int patient) {
        double[] values = new double[model.size()];
        for (int k = 0; k < values.length; k++) {
            if (hierarchy.sharedIndex(k) >= 0) {
                values[k] = draw[hierarchy.sharedIndex(k)];
            }
        }
        for (int j = 0; j < valuesOfPatient[patient].length; j++) {
            values[valuesOfPatient[patient][j]] = draw[firstOfPatient[patient] + j];
        }
        return values;
    }

    /** Returns each parameter's population mean in a draw; see {@link HierarchicalModel#means}. */
    public double[] means(double[] draw) {
        return hierarchy.means(draw);
    }

    /** Returns each parameter's population standard deviation in a draw; see {@link HierarchicalModel#sds}. */
    public double[] sds(double[] draw) {
        return hierarchy.sds(draw);
    }

    /** Returns the estimated parameters of the noise in a draw. */
    public double[] noiseVector(double[] draw) {
        return Arrays.copyOfRange(draw, hierarchy.size(), devianceIndex());
    }

    /** Returns a draw's noise in the form that likelihoods read. */
    public NoiseModel.NoiseValues level(double[] draw) {
        return noise.at(noiseVector(draw));
    }
}
