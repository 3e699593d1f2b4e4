package org.mindose.roles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cohort.DailyDose;

/**
 * The roles that a mapping gives to columns, and the meanings that it gives to words. The role of a measured column is
 * the name of its quantity. Users' mappings store these texts, so they must not change.
 */
public final class Roles {
    public static final String PATIENT = "patient";
    public static final String DAY = "day";
    public static final String DATE = "date";
    /** The time of a measurement, where it differs from the time of its row. */
    public static final String SAMPLED = "sampled";

    public static final String START = "start";
    public static final String END = "end";
    public static final String DURATION = "duration";
    public static final String DOSE = "dose";
    public static final String INTERVAL = "interval";
    public static final String FREQUENCY = "frequency";
    /** The days between injections, beside a dose that is already per week. */
    public static final String INJECTED_EVERY = "injected_every";

    /** NONMEM's number of additional doses. */
    public static final String ADDL = "addl";

    public static final String DRUG = "drug";
    /** Whether the treatment was taken, missed or stopped. */
    public static final String STATUS = "status";

    public static final String VAF = "vaf";
    /** Results of several quantities, which a test or DVID column tells apart. */
    public static final String VALUE = "value";
    /** A result as it was reported, such as "&lt;0.1", beside a column that holds only numbers. */
    public static final String TEXT = "text";

    public static final String TEST = "test";
    /** NONMEM's code for the quantity that was measured. */
    public static final String DVID = "dvid";
    /** The gene of the patient's driver mutation. */
    public static final String DRIVER = "driver";
    /** A flag for a value below the limit of quantification. */
    public static final String BLQ = "blq";
    /** The lower limit of quantification. */
    public static final String LLOQ = "lloq";

    public static final String EXCLUDE = "exclude";
    public static final String REPLICATE = "replicate";
    public static final String CLONES = "clones";
    /** NONMEM's event id: 0 for an observation, 1 for a dose, 2 for another event. */
    public static final String EVID = "evid";
    /** NONMEM's flag for a missing dependent variable. */
    public static final String MDV = "mdv";
    /** The unit of the row's dose or of its value, whichever it can belong to. */
    public static final String UNIT = "unit";

    public static final String DOSE_UNIT = "dose_unit";
    public static final String VAF_UNIT = "vaf_unit";
    public static final String TIME_UNIT = "time_unit";
    public static final String INTERVAL_UNIT = "interval_unit";
    public static final String DURATION_UNIT = "duration_unit";
    public static final String IGNORE = "ignore";
    /** In a plan, the time since the last visit. */
    public static final String AFTER = "after";
    /** In a plan that a search wrote, the VAF at which a pause should end. */
    public static final String RESTART = "restart_vaf";

    /** The unit of a time that is a date. */
    public static final String DATES = "date";
    /** The unit of visit labels such as "Month 6". A number without a unit in such a column gives no time. */
    public static final String LABELS = "label";
    /** The unit of CDISC's study days, which have no day 0: the first day is 1, and the day before it is -1. */
    public static final String STUDY_DAYS = "study day";

    /** The unit of injections that come at their product's usual interval. */
    public static final String USUAL_INTERVAL = "µg/usual interval";

    public static final String INTERFERON = "interferon";
    /** The product that is injected every two to four weeks. */
    public static final String BESREMI = "besremi";
    /** A drug that may take the place of interferon, and is not modelled. */
    public static final String CYTOREDUCTIVE = "cytoreductive";

    public static final String OTHER_DRUG = "other drug";
    public static final String OTHER_GENE = "other gene";
    public static final String OTHER = "other";
    /** The meaning of a word that changes nothing. */
    public static final String ANY = "any";

    public static final String STOP = "stop";
    public static final String ON = "on";
    public static final String MISSED = "missed";
    public static final String SKIP = "skip";

    public static final List<String> PRODUCTS = List.of("pegasys", BESREMI, "pegintron");
    public static final List<String> GENES = List.of("JAK2", "CALR", "MPL");
    public static final List<String> DRUGS =
            join(List.of(INTERFERON), PRODUCTS, DailyDose.DRUGS, List.of(CYTOREDUCTIVE, OTHER_DRUG));
    public static final List<String> TIMES = List.of(DAY, DATE, SAMPLED, START, END);
    public static final List<String> UNITS =
            List.of(UNIT, DOSE_UNIT, VAF_UNIT, TIME_UNIT, INTERVAL_UNIT, DURATION_UNIT);
    /** The roles that affect how a dose is read. */
    public static final List<String> OF_DOSE =
            join(TIMES, List.of(DURATION, INTERVAL, FREQUENCY, INJECTED_EVERY, ADDL, DRUG, STATUS), UNITS, doses());
    /** The roles that affect how a measurement is read, apart from that of the measured column itself. */
    public static final List<String> OF_MEASUREMENT =
            List.of(DAY, DATE, SAMPLED, VALUE, TEXT, TEST, DVID, BLQ, LLOQ, UNIT, VAF_UNIT, TIME_UNIT);
    /** The roles that several columns of one table may have, apart from those of doses and measurements. */
    public static final List<String> REPEATABLE = List.of(TEST, DRIVER, BLQ, EXCLUDE, STATUS, IGNORE, Field.OPEN, "");

    private static final List<String> TESTS =
            join(GENES, List.of(OTHER_GENE, VAF, "wt", "het", "hom", "depth", OTHER, ANY, STOP), DRUGS);
    /** The possible meanings of a word, for each role whose cells are all words. */
    public static final Map<String, List<String>> MEANINGS = Map.of(
            DRUG, join(DRUGS, List.of(STOP, ANY)),
            STATUS, List.of(ON, STOP, MISSED, ANY),
            TEST, TESTS,
            DVID, TESTS,
            DRIVER, join(GENES, List.of(OTHER_GENE, ANY)),
            BLQ, List.of("below", "measured"),
            EXCLUDE, List.of("keep", "omit", "omit row"),
            EVID, List.of("observation", DOSE, OTHER),
            CLONES, List.of("het", "hom", "both"));

    private Roles() {}

    /** Returns every role that a column can have, given the quantities that are measured. */
    public static List<String> all(List<Column> measured) {
        return join(
                List.of(PATIENT),
                TIMES,
                List.of(DURATION, DOSE, INTERVAL, FREQUENCY, INJECTED_EVERY, ADDL, DRUG, STATUS),
                DailyDose.DRUGS,
                values(measured),
                List.of(TEXT, TEST, DVID, DRIVER, BLQ, LLOQ, EXCLUDE, REPLICATE, CLONES, EVID, MDV),
                UNITS,
                List.of(IGNORE));
    }

    /** Returns the roles that hold measurements. */
    public static List<String> values(List<Column> measured) {
        return join(measured.stream().map(Column::name).toList(), List.of(VALUE));
    }

    /** Returns the possible meanings of a word under a role. The list is empty if any text is allowed. */
    public static List<String> meanings(String role, List<Column> measured) {
        List<String> columns = role.equals(TEST) || role.equals(DVID) ? values(measured) : List.of();
        return join(MEANINGS.getOrDefault(role, List.of()), columns).stream()
                .distinct()
                .toList();
    }

    /** Returns the roles that hold doses. */
    public static List<String> doses() {
        return join(List.of(DOSE), DailyDose.DRUGS);
    }

    @SafeVarargs
    private static List<String> join(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return List.copyOf(all);
    }
}
