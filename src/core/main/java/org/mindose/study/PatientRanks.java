package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.numerics.Workers;
import org.mindose.rank.Criterion;
import org.mindose.rank.Dic;
import org.mindose.rank.LeaveOneOut;
import org.mindose.screen.ModelScore;

/**
 * Where the true model ranks when each criterion uses only one patient's data. The AIC here is the paper's, which is a
 * sum over patients. The marginal AIC is missing, because its penalty belongs to the population and not to any patient.
 *
 * @param ranks the rank by each criterion, from 1. It is among the screened models for the AIC and BIC, and among the
 *     fitted models otherwise. It is 0 if the true model is not among them.
 */
public record PatientRanks(String patient, Map<String, Integer> ranks) {
    public static final String AIC = "aic";

    /** One patient's terms of the criteria of one fit. */
    private record PatientCriteria(String model, Dic dic, double elpd) {}

    /** Returns every patient's ranks, given every fit of their cohort in the ranking's order. */
    public static List<PatientRanks> of(
            Model truth, List<ModelScore> screened, List<Posterior> fitted, Workers workers) {
        // As in the ranking, standalone models are compared only if no other model was fitted.
        boolean standalone = fitted.get(0).model().isStandalone();
        List<ModelScore> screen = screened.stream()
                .filter(score -> score.standalone() == standalone)
                .toList();
        List<Posterior> fits = fitted.stream()
                .filter(fit -> fit.model().isStandalone() == standalone)
                .toList();
        return workers.map(fits.get(0).cohort().size(), i -> ofPatient(truth, screen, fits, i));
    }

    private static PatientRanks ofPatient(Model truth, List<ModelScore> screen, List<Posterior> fits, int i) {
        Patient patient = fits.get(0).cohort().patients().get(i);
        List<PatientCriteria> byFit = new ArrayList<>();
        for (Posterior fit : fits) {
            byFit.add(new PatientCriteria(
                    fit.model().name(),
                    Dic.ofPatient(fit, i),
                    LeaveOneOut.ofPatient(fit, i).elpd().value()));
        }
        TrueModelRank rank = new TrueModelRank(truth, screen, patient.clones());
        Map<String, Integer> ranks = new TreeMap<>();
        ranks.put(AIC, rank.amongScreened(score -> score.patients().get(i).aic()));
        ranks.put("bic", rank.amongScreened(score -> score.patients().get(i).bic()));
        ranks.put(
                Criterion.DIC.label(),
                rank.among(
                        byFit,
                        PatientCriteria::model,
                        criteria -> criteria.dic.standard().value()));
        ranks.put(
                Criterion.DIC_VARIANCE.label(),
                rank.among(
                        byFit,
                        PatientCriteria::model,
                        criteria -> criteria.dic.byVariance().value()));
        ranks.put(Criterion.LOO.label(), rank.among(byFit, PatientCriteria::model, criteria -> -criteria.elpd));
        return new PatientRanks(patient.id(), ranks);
    }

    /** Returns the true model's rank under a criterion, or 0 if it has none. */
    public int rankBy(String criterion) {
        return ranks.getOrDefault(criterion, 0);
    }
}
