package org.mindose.population;

import java.util.List;
import org.mindose.model.Coordinates;

/** The information on the population's means, with each patient integrated out of their Gaussian approximation. */
public final class MeanInformation {
    private MeanInformation() {}

    /** Returns the lower triangle of Σ (D - D C D), where D is the law's precision and C a patient's covariance. */
    public static double[] of(List<TransportMap> patients, Law law) {
        int size = law.size();
        double[] information = new double[size * size];
        for (TransportMap patient : patients) {
            Coordinates coordinates = patient.coordinates();
            double[] column = new double[coordinates.size()];
            for (int i = coordinates.clones(); i < column.length; i++) {
                int k = coordinates.valueIndex(i);
                patient.covarianceColumn(i, column);
                information[k * size + k] += law.precision(k);
                for (int j = coordinates.clones(); j <= i; j++) {
                    int l = coordinates.valueIndex(j);
                    information[k * size + l] -= law.precision(k) * law.precision(l) * column[j];
                }
            }
        }
        return information;
    }
}
