package org.mindose.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.mindose.api.Parameter;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.population.Law;

/**
 * The variables of a fit, and their places in a draw: the laws' means, their spreads, the estimated noise, the
 * deviance, then each patient's values. A parameter that a patient, or everybody, lacks has no place.
 */
public final class Variables {
    public static final String DEVIANCE = "deviance";

    private final Model model;
    private final Cohort cohort;
    private final Noise noise;
    private final int[] laws;
    private final int[] firstOfPatient;
    private final int[][] valuesOfPatient;
    private final List<String> names = new ArrayList<>();

    public Variables(Model model, Cohort cohort, Noise noise) {
        this.model = model;
        this.cohort = cohort;
        this.noise = noise;
        laws = model.parametersOf(cohort.clones());
        Arrays.stream(laws).forEach(k -> names.add("mean_" + model.valueName(k)));
        Arrays.stream(laws).forEach(k -> names.add("sd_" + model.valueName(k)));
        noise.estimated().forEach(parameter -> names.add(parameter.name()));
        names.add(DEVIANCE);
        firstOfPatient = new int[cohort.size()];
        valuesOfPatient = new int[cohort.size()][];
        for (int i = 0; i < cohort.size(); i++) {
            firstOfPatient[i] = names.size();
            valuesOfPatient[i] = model.valuesOf(cohort.patients().get(i).clones());
            for (int value : valuesOfPatient[i]) {
                names.add(ofPatient(model.valueName(value), i));
            }
        }
    }

    /** Returns the name of a patient's variable; patients count from 1 there. */
    public static String ofPatient(String name, int patient) {
        return name + "." + (patient + 1);
    }

    public Model model() {
        return model;
    }

    public Cohort cohort() {
        return cohort;
    }

    public Noise noise() {
        return noise;
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    /** Returns the indices of the model's parameters that have a law. */
    public int[] laws() {
        return laws.clone();
    }

    /** Returns the place of the deviance. The population's variables come before it, and the patients' after. */
    public int deviance() {
        return 2 * laws.length + noise.estimated().size();
    }

    /** Writes a draw from the sampler's own scales. */
    public void write(
            Law law, double[] noiseVector, double deviance, IntFunction<double[]> patientValues, double[] draw) {
        for (int a = 0; a < laws.length; a++) {
            Parameter parameter = model.parameters().get(laws[a]);
            double range = parameter.upper() - parameter.lower();
            draw[a] = parameter.lower() + range * law.mean(laws[a]);
            draw[laws.length + a] = range * law.sd(laws[a]);
        }
        System.arraycopy(noiseVector, 0, draw, 2 * laws.length, noiseVector.length);
        draw[deviance()] = deviance;
        for (int i = 0; i < firstOfPatient.length; i++) {
            double[] values = patientValues.apply(i);
            for (int j = 0; j < valuesOfPatient[i].length; j++) {
                draw[firstOfPatient[i] + j] = values[valuesOfPatient[i][j]];
            }
        }
    }

    /** Returns a patient's values in a draw, in the form that {@link Model} describes. */
    public double[] values(double[] draw, int patient) {
        double[] values = new double[model.size()];
        for (int j = 0; j < valuesOfPatient[patient].length; j++) {
            values[valuesOfPatient[patient][j]] = draw[firstOfPatient[patient] + j];
        }
        return values;
    }

    /** Returns the laws' means in a draw, by parameter; NaN where there is no law. */
    public double[] means(double[] draw) {
        return byParameter(draw, 0);
    }

    public double[] sds(double[] draw) {
        return byParameter(draw, laws.length);
    }

    private double[] byParameter(double[] draw, int first) {
        double[] values = new double[model.parameters().size()];
        Arrays.fill(values, Double.NaN);
        for (int a = 0; a < laws.length; a++) {
            values[laws[a]] = draw[first + a];
        }
        return values;
    }

    public double[] noiseVector(double[] draw) {
        return Arrays.copyOfRange(draw, 2 * laws.length, deviance());
    }
}
