package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import org.mindose.notice.Flags;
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

    /** Gives the provenance in a file of an earlier release the field that it lacks. */
    static void complete(JsonNode file) {
        if (file.path(FIELD) instanceof ObjectNode stored && !stored.has("further")) {
            stored.putObject("further");
        }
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
        parts.put(Flags.MAX_DOSE, Provenance::maxDose);
        parts.put(Flags.CONSTANTS, Provenance::constants);
        parts.put(Flags.PK + " or " + Flags.PK_RATE, Provenance::pkRate);
        parts.put(Flags.OBSERVATIONS, Provenance::observations);
        parts.put(Flags.SIGMA_M, Provenance::fixed);
        parts.put(Flags.PRIORS, provenance -> provenance.further.getOrDefault(PRIORS, ""));
        parts.put("cohort", Provenance::cohortSha256);
        parts.put(
                Flags.COVARIATES + ", or other values of them",
                provenance -> provenance.further.getOrDefault(COVARIATES, ""));
        if (further.containsKey(CLONES) && stored.further.containsKey(CLONES)) {
            parts.put("'clones' column or " + Flags.CLASSIC, provenance -> provenance.further.getOrDefault(CLONES, ""));
        }
        parts.forEach((name, part) -> {
            if (!Json.compact(part.apply(this)).equals(Json.compact(part.apply(stored)))) {
                throw new Refusal(file + " was computed with another " + name
                        + ". Give every step the same input and options, or run the earlier step again.");
            }
        });
    }
}
