package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.model.NamedConstants;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;

/**
 * What a result was computed from. Each step's file carries it, so that a later step can refuse results that belong to
 * other data or settings.
 *
 * @param cohortSha256 of the table as it was understood
 * @param pkRate infinite without pharmacokinetics
 * @param fixed the observation models' parameters that the user fixed
 * @param further checksums of what else bears on a result, by name; an earlier release wrote none
 */
public record Provenance(
        String cohortSha256,
        double maxDose,
        Map<String, Double> constants,
        double pkRate,
        List<String> observations,
        Map<String, Double> fixed,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> further) {
    /** Its name in the files that carry it. */
    static final String FIELD = "basis";

    /** The name of the checksum of the patients whose clones the table leaves open. */
    private static final String CLONES = "clones";

    private static final String PRIORS = "priors";
    private static final String COVARIATES = "covariates";

    /** Takes the lines that replace a prior or a bound. */
    public static Provenance of(Cohort cohort, Biology biology, Noise noise, List<String> priors) {
        Map<String, String> further = new TreeMap<>();
        further.put(CLONES, Checksums.of(Json.compact(cohort.ids(patient -> !patient.clonesKnown()))));
        if (!cohort.covariates().isEmpty()) {
            further.put(
                    COVARIATES,
                    Checksums.of(Json.compact(
                            cohort.patients().stream().map(Patient::covariates).toList())));
        }
        if (!priors.isEmpty()) {
            further.put(PRIORS, Checksums.of(Json.compact(priors)));
        }
        Map<String, Double> fixed = noise.named(noise.typical());
        noise.estimated().forEach(parameter -> fixed.remove(parameter.name()));
        return new Provenance(
                checksum(cohort, noise),
                biology.maxDose(),
                NamedConstants.named(biology.constants()),
                biology.pkRate(),
                noise.models().stream().map(ObservationModel::name).toList(),
                fixed,
                further);
    }

    /**
     * Returns the checksum of a cohort's table with every patient's clones written out and no covariate, as all releases have taken it.
     * Schedules change no result, and neither does the name of a cohort's only product.
     */
    public static String checksum(Cohort cohort, Noise noise) {
        boolean several = cohort.products().size() > 1;
        return Checksums.of(CohortTable.of(
                        new Cohort(cohort.patients().stream()
                                .map(patient -> patient.withClonesKnown(true)
                                        .withCovariates(Map.of())
                                        .withDoses(patient.doses().stream()
                                                .map(dose -> new Dose(
                                                        dose.day(),
                                                        dose.weekly(),
                                                        several ? dose.product() : "",
                                                        Dose.WEEK))
                                                .toList()))
                                .toList()),
                        noise.models())
                .toString());
    }

    /** Returns the part that a fit of one model depends on. Only a standalone model asks which clones are known, or has covariates. */
    public Provenance of(Model model) {
        Map<String, String> own = new TreeMap<>(further);
        own.keySet().removeIf(name -> (name.equals(CLONES) || name.equals(COVARIATES)) && !model.isStandalone());
        return new Provenance(cohortSha256, maxDose, constants, pkRate, observations, fixed, own);
    }

    /** Refuses a file whose provenance is not this one. */
    public void requireOf(Path file, Provenance stored) {
        Map<String, Function<Provenance, Object>> parts = new LinkedHashMap<>();
        parts.put("--max-dose", Provenance::maxDose);
        parts.put("--constants", Provenance::constants);
        parts.put("--pk or --pk-rate", Provenance::pkRate);
        parts.put("--observations", Provenance::observations);
        parts.put("--sigma-m", Provenance::fixed);
        parts.put("--priors", provenance -> provenance.further.getOrDefault(PRIORS, ""));
        parts.put("cohort", Provenance::cohortSha256);
        parts.put(
                "--covariates, or other values of them", provenance -> provenance.further.getOrDefault(COVARIATES, ""));
        if (further.containsKey(CLONES) && stored.further.containsKey(CLONES)) {
            parts.put("'clones' column", provenance -> provenance.further.getOrDefault(CLONES, ""));
        }
        parts.forEach((name, part) -> {
            if (!Json.compact(part.apply(this)).equals(Json.compact(part.apply(stored)))) {
                throw new Refusal(file + " was computed with another " + name
                        + ". Give this step the input and options of the earlier one, or run that again.");
            }
        });
    }
}
