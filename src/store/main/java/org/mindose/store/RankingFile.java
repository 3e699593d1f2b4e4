package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.Function;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.migration.ScoreMigrations;
import org.mindose.rank.Criterion;
import org.mindose.rank.Dic;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelWeights;

/**
 * The file {@code ranking.json}, which holds the fitted models in order, with their weights. Writing it also writes
 * {@code ranking.csv} and {@code criteria.csv}.
 */
public record RankingFile(@JsonProperty(Provenance.FIELD) Provenance provenance, Ranking ranking) {
    public static final String NAME = "ranking.json";

    public static RankingFile read(Path folder) {
        return Json.read(folder.resolve(NAME), RankingFile.class, "rank", ScoreMigrations.RANKING);
    }

    public void write(Output out) {
        out.write(ResultTable.RANKING, rankingTable());
        out.write(ResultTable.CRITERIA, criteriaTable());
        out.write(NAME, Json.file(this, ScoreMigrations.RANKING));
    }

    private Csv rankingTable() {
        Csv table = ResultTable.RANKING.newCsv();
        for (Ranking.RankedModel row : ranking.rows()) {
            Dic dic = row.fit().dic();
            ModelWeights.Family family = ranking.familyOf(row);
            table.row(
                    row.model(),
                    dic.standard().value(),
                    dic.standard().mcse(),
                    dic.effectiveParameters(),
                    dic.byVariance().value(),
                    row.fit().elpdLoo().value(),
                    row.marginalAic().value(),
                    row.weight(),
                    row.fit().converged(),
                    row.equals(ranking.selected()),
                    Criterion.DIC_MARGINAL.of(row.fit(), row.marginalAic()).value(),
                    row.marginalAic().mcse(),
                    family.name(),
                    family.weight(),
                    family.elpd(),
                    family.difference(),
                    family.standardError(),
                    -row.fit().marginalDic().minusTwoLogMarginalLikelihood().value() / 2);
        }
        return table;
    }

    private Csv criteriaTable() {
        Csv table = ResultTable.CRITERIA.newCsv();
        for (Criterion criterion : Criterion.values()) {
            Function<Ranking.RankedModel, MonteCarloEstimate> estimateOf =
                    row -> criterion.of(row.fit(), row.marginalAic());
            Ranking.RankedModel best = Collections.min(
                    ranking.compared(),
                    Comparator.comparingDouble(row -> estimateOf.apply(row).value()));
            for (Ranking.RankedModel row : ranking.rows()) {
                MonteCarloEstimate estimate = estimateOf.apply(row);
                boolean isBest = row.equals(best) && !Double.isNaN(estimate.value());
                boolean tiesWithBest = !row.equals(best)
                        && row.standalone() == best.standalone()
                        && criterion.ties(estimateOf.apply(best), estimate);
                table.row(
                        row.model(),
                        criterion.label(),
                        estimate.value(),
                        estimate.mcse(),
                        isBest,
                        tiesWithBest,
                        row.fit().converged());
            }
        }
        return table;
    }
}
