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
import org.mindose.model.BiologySettings;
import org.mindose.model.Model;
import org.mindose.model.NamedConstants;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;

/**
 * The data and settings that a result was computed from. Each step's file holds them, so that a later step can refuse
 * results of other data or settings.
 *
 * @param cohortSha256 the {@link #checksum} of the cohort
 * @param maxDose the maximal dose, in µg/week
 * @param pkRate the rate of the pharmacokinetics; infinite without them
 * @param observations the names of the observation models
 * @param fixed those of their parameters that the user fixed
 * @param further checksums of other things that affect a result, by name; empty in files of the earliest releases
 */
public record Provenance(
        String cohortSha256,
        double maxDose,
        Map<String, Double> constants,
        double pkRate,
        List<String> observations,
        Map<String, Double> fixed,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> further) {
    /** The JSON key under which files hold their provenance. */
    static final String FIELD = "basis";

    /** The key in {@link #further} for the list of patients whose clones the table does not give. */
    private static final String CLONES = "clones";

    private static final String PRIORS = "priors";
    private static final String COVARIATES = "covariates";

    /**
     * Returns the provenance of an analysis.
     *
     * @param priors the lines of {@code --priors} that replace a prior or a bound
     */
    public static Provenance of(Cohort cohort, BiologySettings biology, NoiseModel noise, List<String> priors) {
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
     * Returns the checksum of a cohort's table in a normal form, which is the same in all releases. That form gives
     * every patient's clones and has no covariates. It also leaves out what changes no result: the intervals between
     * injections, and the product's name if the cohort has only one.
     */
    public static String checksum(Cohort cohort, NoiseModel noise) {
        boolean severalProducts = cohort.products().size() > 1;
        List<Patient> patients = cohort.patients().stream()
                .map(patient -> normalised(patient, severalProducts))
                .toList();
        return Checksums.of(CohortTable.of(new Cohort(patients), noise.models()).toString());
    }

    private static Patient normalised(Patient patient, boolean keepProduct) {
        List<Dose> weeklyDoses = patient.doses().stream()
                .map(dose -> new Dose(dose.day(), dose.weekly(), keepProduct ? dose.product() : "", Dose.WEEK))
                .toList();
        return patient.withClonesKnown(true).withCovariates(Map.of()).withDoses(weeklyDoses);
    }

    /**
     * Returns the part that a fit of one model depends on. Only a standalone model depends on the covariates and on
     * which patients' clones are known.
     */
    public Provenance of(Model model) {
        Map<String, String> relevant = new TreeMap<>(further);
        if (!model.isStandalone()) {
            relevant.remove(CLONES);
            relevant.remove(COVARIATES);
        }
        return new Provenance(cohortSha256, maxDose, constants, pkRate, observations, fixed, relevant);
    }

    /** Refuses a file whose stored provenance differs from this one, and names the option that differs. */
    public void requireSame(Path file, Provenance stored) {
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
                throw new BadInputException(file + " was computed with another " + name
                        + ". Give this step the input and options of the earlier one, or run that again.");
            }
        });
    }
}
