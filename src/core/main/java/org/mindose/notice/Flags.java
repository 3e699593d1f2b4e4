package org.mindose.notice;

/**
 * The one spelling of each option, for the command line that declares it and for every message that names it. The pipeline's
 * parameters have underscores in place of the dashes between words.
 */
public final class Flags {

    public static final String BACKTEST = "--backtest";
    public static final String BRIEF = "--brief";
    public static final String CHECKPOINT_SECONDS = "--checkpoint-seconds";
    public static final String CHECKPOINTS = "--checkpoints";
    public static final String CLASSIC = "--classic";
    public static final String COLUMNS = "--columns";
    public static final String COMMAND = "--command";
    public static final String CONFIDENCE = "--confidence";
    public static final String CONSTANTS = "--constants";
    public static final String COVARIATES = "--covariates";
    public static final String CRITERION = "--criterion";
    public static final String CUT = "--cut";
    public static final String CUTS = "--cuts";
    public static final String DATE_ORDER = "--date-order";
    public static final String DECIMAL = "--decimal";
    public static final String DESIGN = "--design";
    public static final String DOSE_CEILING = "--dose-ceiling";
    public static final String DOSE_LEVELS = "--dose-levels";
    public static final String DOSE_UNIT = "--dose-unit";
    public static final String DOSES = "--doses";
    public static final String DRAWS = "--draws";
    public static final String EFFORT = "--effort";
    public static final String EFFORTS = "--efforts";
    public static final String FORECAST = "--forecast";
    public static final String FROM = "--from";
    public static final String GENE = "--gene";
    public static final String INPUT = "--input";
    public static final String KIND = "--kind";
    public static final String LAWS = "--laws";
    public static final String MAPPING = "--mapping";
    public static final String MAX_DOSE = "--max-dose";
    public static final String MAX_SWEEPS = "--max-sweeps";
    public static final String METHOD = "--method";
    public static final String MODEL = "--model";
    public static final String MODELS = "--models";
    public static final String NAME = "--name";
    public static final String NOISE = "--noise";
    public static final String OBSERVATIONS = "--observations";
    public static final String OPTIMISE = "--optimise";
    public static final String OPTIMIZE = "--optimize";
    public static final String OUT = "--out";
    public static final String PARAMETERS = "--parameters";
    public static final String PATIENTS = "--patients";
    public static final String PK = "--pk";
    public static final String PK_RATE = "--pk-rate";
    public static final String PLAN = "--plan";
    public static final String PLANS = "--plans";
    public static final String PLUGIN_DIR = "--plugin-dir";
    public static final String ARMS = "--arms";
    public static final String BASELINE_VAF = "--baseline-vaf";
    public static final String DETECTION_LIMIT = "--detection-limit";
    public static final String MONTHS = "--months";
    public static final String SIZE = "--size";
    public static final String PREVIOUS = "--previous";
    public static final String POPULATION = "--population";
    public static final String PRIORS = "--priors";
    public static final String RELAPSE_RISE = "--relapse-rise";
    public static final String REPLICATES = "--replicates";
    public static final String SEED = "--seed";
    public static final String SIGMA_M = "--sigma-m";
    public static final String STUDY = "--study";
    public static final String AS_OF = "--as-of";

    public static final String TARGET_DAY = "--target-day";
    public static final String TARGET_VAF = "--target-vaf";
    public static final String THREADS = "--threads";
    public static final String TIME_UNIT = "--time-unit";
    public static final String TRUE_MODELS = "--true-models";
    public static final String TRUE_OBSERVATIONS = "--true-observations";
    public static final String VAF_UNIT = "--vaf-unit";
    public static final String VARIANT = "--variant";
    public static final String WHOLE = "--whole";

    private Flags() {}
}
