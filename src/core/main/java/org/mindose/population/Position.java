package org.mindose.population;

import java.util.List;
import org.mindose.model.Model;

/**
 * One value of all that a fit samples: where a chain is or starts, or what the screen has estimated.
 *
 * @param theta as draws hold it
 * @param patients each one's values, in the form that {@link Model} describes
 */
public record Position(double[] theta, double[] noise, List<double[]> patients) {}
