package org.mindose.input;

import java.util.List;
import java.util.Map;
import org.mindose.api.Column;
import org.mindose.table.Vocabulary;

/** The usual headings of a cohort table's columns. */
final class Headings {
    static final String PATIENT = "patient";
    static final String DAY = "day";
    static final String DATE = "date";
    static final String DOSE = "dose";
    static final String INTERVAL = "interval";
    static final String CLONES = "clones";

    private static final Map<String, String> OF_MEASUREMENTS = Map.of(
            "vaf",
                    "jak2 jak2vaf vafjak2 jak2v617f jak2v617fvaf v617f alleleburden allelicburden jak2alleleburden jak2burden variantallelefraction variantallelefrequency allelefraction allelefrequency chargeallelique",
            "wt", "wildtype nwt wtcount wtcolonies colonieswt",
            "het", "heterozygous hetero heterozygote nhet hetcount hetcolonies colonieshet",
            "hom", "homozygous homo homozygote nhom homcount homcolonies colonieshom",
            "depth", "readdepth coverage reads");

    private Headings() {}

    /** Returns the vocabulary of a table of doses and of some measured columns. */
    static Vocabulary of(List<Column> measured) {
        Vocabulary vocabulary = ofDoses(PATIENT).column(CLONES, "clone");
        for (Column column : measured) {
            vocabulary.column(column.name(), OF_MEASUREMENTS.getOrDefault(column.name(), ""));
            if (column.kind() == Column.Kind.FRACTION) {
                for (String unit : List.of("pct", "percent", "percentage", "fraction")) {
                    vocabulary.inUnit(column.name(), unit, column.name() + unit);
                }
            }
        }
        return LongLayout.addTo(vocabulary);
    }

    /** Returns the vocabulary of a table of doses alone. */
    static Vocabulary ofDoses(String anchor) {
        Vocabulary vocabulary = new Vocabulary(anchor)
                .column(
                        PATIENT,
                        "id subject patientid subjectid subjid usubjid patid pid participant participantid patientno patientnumber sujet paciente paziente")
                .column(DAY, "")
                .inUnit(DAY, "day", "days studyday visitday jour jours tag tage dia dias timedays timeday")
                .inUnit(DAY, "week", "week weeks semaine semaines woche wochen timeweeks")
                .inUnit(DAY, "month", "month months mois monat monate timemonths")
                .inUnit(DAY, "year", "year years annees jahre timeyears")
                .inUnit(DAY, "", "time temps zeit")
                .column(DATE, "visitdate sampledate dosedate dateofvisit datum fecha")
                .column(
                        DOSE,
                        "ifn ifndose doseifn ifna ifnalpha pegifn interferon interferondose amt amount dosis dosage posologie")
                .inUnit(DOSE, "ug", "doseug dosemcg")
                .inUnit(DOSE, "mg", "dosemg")
                .inUnit(DOSE, "week", "weeklydose doseperweek doseweek doseugweek doseugperweek doseugwk")
                .inUnit(DOSE, "day", "dailydose doseperday doseugday doseugperday")
                .inUnit(DOSE, "injection", "doseperinjection injectiondose")
                .column(INTERVAL, "intervalle intervall dosinginterval doseinterval injectioninterval ii")
                .inUnit(INTERVAL, "day", "intervaldays")
                .inUnit(INTERVAL, "week", "intervalweeks");
        return vocabulary;
    }
}
