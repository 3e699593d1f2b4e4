package org.mindose.study;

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
 * The true model's rank by one patient's share of each criterion. The marginal AIC has no such share, since it charges
 * for the population's parameters.
 *
 * @param ranks from 1, among the screened models by AIC and BIC and among the fitted ones otherwise; 0 where it is not
 *     among them
 */
public record PatientRanks(String patient, Map<String, Integer> ranks) {
    public static final String AIC = "aic";

    /** A fit, with what it gives one patient. */
    private record Share(String model, Dic dic, double elpd) {}

    /** Returns every patient's ranks, given every fit of their cohort in the ranking's order. */
    public static List<PatientRanks> of(
            Model truth, List<ModelScore> screened, List<Posterior> fitted, Workers workers) {
        // As in the ranking, a standalone model is compared only where it is alone.
        boolean alone = fitted.get(0).model().isStandalone();
        List<ModelScore> screen =
                screened.stream().filter(score -> score.standalone() == alone).toList();
        List<Posterior> fits = fitted.stream()
                .filter(fit -> fit.model().isStandalone() == alone)
                .toList();
        List<Patient> patients = fits.get(0).cohort().patients();
        return workers.map(patients.size(), i -> {
            List<Share> shares = fits.stream()
                    .map(fit -> new Share(
                            fit.model().name(),
                            Dic.ofPatient(fit, i),
                            LeaveOneOut.ofPatient(fit, i).elpd().value()))
                    .toList();
            TrueRank rank = new TrueRank(truth, screen, patients.get(i).clones());
            return new PatientRanks(
                    patients.get(i).id(),
                    new TreeMap<>(Map.of(
                            AIC,
                            rank.amongScreened(score -> score.patients().get(i).aic()),
                            "bic",
                            rank.amongScreened(score -> score.patients().get(i).bic()),
                            Criterion.DIC.label(),
                            rank.among(
                                    shares,
                                    Share::model,
                                    share -> share.dic.standard().value()),
                            Criterion.DIC_VARIANCE.label(),
                            rank.among(
                                    shares,
                                    Share::model,
                                    share -> share.dic.byVariance().value()),
                            Criterion.LOO.label(),
                            rank.among(shares, Share::model, share -> -share.elpd))));
        });
    }

    public int by(String criterion) {
        return ranks.getOrDefault(criterion, 0);
    }
}
