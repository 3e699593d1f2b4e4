package org.mindose.population;

import java.util.List;

/**
 * One value of all the unknowns of a fit: the current or first point of a chain, or the screen's estimate.
 *
 * @param theta the population's parameters, in the form that draws hold
 * @param noise the estimated parameters of the observation models
 * @param patients each patient's values, in the form that {@link Model} describes
 */
public record ParameterPoint(double[] theta, double[] noise, List<double[]> patients) {}
