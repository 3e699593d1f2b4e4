package org.mindose.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.mindose.api.Constants;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.FollowUp;
import org.mindose.mapping.Hints;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.Noise;
import org.mindose.model.Priors;
import org.mindose.plugin.Plugins;
import org.mindose.readers.CohortReader;
import org.mindose.store.PopulationFile;

/** Checks every VAF of some new patients against their earlier ones, for src/bench/worlds/alerts.py. */
public final class AlertStudy {
    private AlertStudy() {}

    /** Takes the population.json of a run in which drift has all the weight, and a table. Prints a row for each visit. */
    public static void main(String[] args) {
        PopulationFile file = PopulationFile.read(Path.of(args[0]));
        Plugins plugins = Plugins.load(List.of(Path.of("plugins")), Constants.PAPER);
        List<ObservationModel> observations = plugins.observations().stream()
                .filter(own -> file.observations().contains(own.name()))
                .toList();
        Cohort cohort = new CohortReader(observations, Hints.NONE, file.maxDose(), new Findings())
                .read(List.of(UserFile.read(Path.of(args[1]))));
        Noise noise = new Noise(observations, Map.of()).forTable(cohort);
        PopulationFile.Fitted fitted =
                Collections.max(file.models(), Comparator.comparingDouble(PopulationFile.Fitted::weight));
        Model model = new ModelSpace(plugins.shapes(), plugins.dynamics(), Map.of(), Biology.PAPER, Priors.NONE)
                .named(fitted.model());
        List<PopulationPosterior> population = List.of(fitted.restore(model, file.clones(), List.of(), noise));
        System.out.println("patient,day,vaf,rank,alert");
        for (Patient patient : cohort.patients()) {
            for (int v = 1; v <= patient.visits().size(); v++) {
                FollowUp followUp = FollowUp.of(
                                population,
                                new double[] {1},
                                patient.withVisits(patient.visits().subList(0, v)),
                                noise,
                                1)
                        .followUp();
                FollowUp.Check check = followUp.newest().orElseThrow();
                System.out.println(patient.id() + "," + check.measured().day() + ","
                        + check.measured().vaf() + "," + check.rank() + ","
                        + followUp.alert().label());
            }
        }
    }
}
