package org.mindose.layout;

import java.util.List;
import java.util.Map;
import org.mindose.api.Column;
import org.mindose.cohort.DailyDose;
import org.mindose.table.Header;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;

/** The usual headings of a cohort table's columns. */
public final class Headings {
    public static final String PATIENT = "patient";
    public static final String DAY = "day";
    public static final String DATE = "date";
    public static final String DOSE = "dose";
    public static final String INTERVAL = "interval";
    public static final String CLONES = "clones";
    /** The days between injections, beside a dose that is per week. */
    public static final String EVERY = "injected_every";
    /** In a plan, the time since the last visit. */
    public static final String AFTER = "after";
    /** When a row's dose began, if that is not the row's own time. */
    public static final String START = "start";
    /** The last day on which a row's dose held. */
    public static final String END = "end";
    /** How long a row's dose held. */
    public static final String DURATION = "duration";
    /** When a row's sample was taken, if that is not the row's own time. */
    public static final String SAMPLED = "sampled";
    /** NONMEM's count of further injections. */
    public static final String REPEATS = "addl";
    /** Marks the rows that are known to be replicates. */
    public static final String REPLICATE = "replicate";
    /** Names the drug of a row's dose. */
    public static final String DRUG = "drug";
    /** Names a drug that may have taken the place of interferon. */
    public static final String SWITCH = "switch";

    /** The unit of a column of labels such as "Month 6", in which a bare number says nothing of the time. */
    public static final String LABELS = "visit";
    /** The unit of CDISC's study days, of which the first is 1 and the one before it -1. */
    public static final String STUDY_DAYS = "study day";

    /** The events before treatment from which a table may count its days. */
    public static final String EARLIER = "diagnosis|dx|onset|referral|birth";

    static final String VAF = "vaf";
    static final String VALUE = "dv";
    static final String FREQUENCY = "frequency";
    static final String TEST = "test";
    static final String TEXT = "text";
    static final String BELOW = "blq";
    static final String LIMIT = "lloq";
    static final String EXCLUDE = "exclude";
    static final String UNIT = "unit";

    private static final Map<String, String> OF_MEASUREMENTS = Map.of(
            "vaf",
                    "jak2 jak2vaf vafjak2 jak2v617f jak2v617fvaf v617f alleleburden allelicburden jak2alleleburden jak2burden variantallelefraction variantallelefrequency allelefraction allelefrequency chargeallelique",
            "wt", "wildtype nwt wtcount wtcolonies colonieswt",
            "het", "heterozygous hetero heterozygote nhet hetcount hetcolonies colonieshet",
            "hom", "homozygous homo homozygote nhom homcount homcolonies colonieshom",
            "depth", "readdepth coverage reads");

    private Headings() {}

    /** Returns the vocabulary of a table of doses and of some measured columns. */
    public static Vocabulary of(List<Column> measured) {
        Vocabulary vocabulary = ofDoses(PATIENT)
                .column(CLONES, "clone")
                .optional(List.of(SAMPLED, REPLICATE, TEST, BELOW, LIMIT, EXCLUDE))
                .anchorStandIns(Guesses::namesPatient)
                .sheetsAsAnchors();
        for (Column column : measured) {
            vocabulary.column(column.name(), OF_MEASUREMENTS.getOrDefault(column.name(), ""));
            if (column.kind() == Column.Kind.FRACTION) {
                for (String unit : List.of("pct", "percent", "percentage", "fraction")) {
                    vocabulary.inUnit(column.name(), unit, column.name() + unit);
                }
            }
        }
        return Nonmem.addTo(vocabulary)
                .telling(header -> Guesses.mayHoldData(header) || Cdisc.knows(header) || WideLayout.namesVisit(header));
    }

    /** Says whether a table's dates are headed as those of injections. */
    public static boolean datesInjections(Table table) {
        return Header.key(table.heading(DATE) + table.heading(START)).matches(".*(inj|admin|given).*");
    }

    /** Returns the names under which a table knows its columns of a kind of which it may have several. */
    static List<String> all(Table table, String kind) {
        return table.columns().keySet().stream()
                .filter(name -> name.equals(kind) || name.startsWith(kind + "#"))
                .toList();
    }

    /** Returns the table with one more column of a kind of which it may have several. */
    static Table withAnother(Table table, String kind, Header header) {
        return table.with(kind + "#" + header.column(), header);
    }

    /** Returns the vocabulary of a table of doses alone. */
    public static Vocabulary ofDoses(String anchor) {
        return new Vocabulary(anchor)
                .column(
                        PATIENT,
                        "id subject patientid subjectid subjid usubjid patid pid participant participantid patientno patientnumber sujet paciente paziente")
                .column(DAY, "")
                .inUnit(DAY, "day", "days studyday visitday jour jours tag tage dia dias timedays timeday")
                .inUnit(DAY, "week", "week weeks semaine semaines woche wochen timeweeks")
                .inUnit(DAY, "month", "month months mois monat monate timemonths")
                .inUnit(DAY, "year", "year years annees jahre timeyears")
                .inUnit(DAY, "", "time temps zeit")
                .column(DATE, "visitdate sampledate dosedate dateofvisit datum fecha dato")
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
                .inUnit(INTERVAL, "week", "intervalweeks")
                .column(EVERY, "")
                .column(DailyDose.HYDROXYUREA, "")
                .column(DailyDose.RUXOLITINIB, "")
                .optional(List.of(START, END, DURATION, FREQUENCY, DRUG));
    }
}
