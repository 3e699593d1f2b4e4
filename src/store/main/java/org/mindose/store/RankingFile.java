package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.Function;
import org.mindose.rank.Criterion;
import org.mindose.rank.Dic;
import org.mindose.rank.Estimate;
import org.mindose.rank.Ranking;

/** {@code ranking.json}, and the ranking's tables. */
public record RankingFile(@JsonProperty(Provenance.FIELD) Provenance provenance, Ranking ranking) {
    public static final String NAME = "ranking.json";

    public static RankingFile read(Path folder) {
        return Json.read(folder.resolve(NAME), RankingFile.class, "rank");
    }

    public void write(Output out) {
        Csv table = new Csv("model,dic,dic_mcse,p_d,dic_variance,elpd_loo,marginal_aic,weight,converged,selected");
        Csv criteria = new Csv("model,criterion,value,mcse,best,tied_with_best,converged");
        for (Ranking.Row row : ranking.rows()) {
            Dic dic = row.fit().dic();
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
                    row.equals(ranking.selected()));
        }
        for (Criterion criterion : Criterion.values()) {
            Function<Ranking.Row, Estimate> value = row -> criterion.of(row.fit(), row.marginalAic());
            Ranking.Row best = Collections.min(
                    ranking.rows(),
                    Comparator.comparingDouble(row -> value.apply(row).value()));
            for (Ranking.Row row : ranking.rows()) {
                criteria.row(
                        row.model(),
                        criterion.label(),
                        value.apply(row).value(),
                        value.apply(row).mcse(),
                        row.equals(best),
                        !row.equals(best) && value.apply(row).ties(value.apply(best)),
                        row.fit().converged());
            }
        }
        out.write("ranking.csv", table);
        out.write("criteria.csv", criteria);
        out.write(NAME, Json.file(this));
    }
}
