package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.Function;
import org.mindose.diagnostics.Estimate;
import org.mindose.migration.ScoreMigrations;
import org.mindose.rank.Criterion;
import org.mindose.rank.Dic;
import org.mindose.rank.Ranking;
import org.mindose.screen.Weights;

/** {@code ranking.json}, and the ranking's tables. */
public record RankingFile(@JsonProperty(Provenance.FIELD) Provenance provenance, Ranking ranking) {
    public static final String NAME = "ranking.json";

    public static RankingFile read(Path folder) {
        return Json.read(folder.resolve(NAME), RankingFile.class, "rank", ScoreMigrations.RANKING);
    }

    public void write(Output out) {
        Csv table = ResultTable.RANKING.newCsv();
        Csv criteria = ResultTable.CRITERIA.newCsv();
        for (Ranking.Row row : ranking.rows()) {
            Dic dic = row.fit().dic();
            Weights.Family family = ranking.familyOf(row);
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
                    family.standardError());
        }
        for (Criterion criterion : Criterion.values()) {
            Function<Ranking.Row, Estimate> value = row -> criterion.of(row.fit(), row.marginalAic());
            Ranking.Row best = Collections.min(
                    ranking.compared(),
                    Comparator.comparingDouble(row -> value.apply(row).value()));
            for (Ranking.Row row : ranking.rows()) {
                criteria.row(
                        row.model(),
                        criterion.label(),
                        value.apply(row).value(),
                        value.apply(row).mcse(),
                        row.equals(best) && !Double.isNaN(value.apply(row).value()),
                        !row.equals(best)
                                && row.standalone() == best.standalone()
                                && value.apply(best).ties(value.apply(row)),
                        row.fit().converged());
            }
        }
        out.write(ResultTable.RANKING, table);
        out.write(ResultTable.CRITERIA, criteria);
        out.write(NAME, Json.file(this, ScoreMigrations.RANKING));
    }
}
