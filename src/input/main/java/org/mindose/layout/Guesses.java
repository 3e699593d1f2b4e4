package org.mindose.layout;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.table.Header;
import org.mindose.table.Vocabulary.Meaning;

/**
 * What an unknown heading seems to stand for, from the words that it is made of. A guess never displaces a column with a
 * usual heading, and a heading with any other word, such as "end of study", gets none.
 */
final class Guesses {
    /** A name comes before those that it starts with. */
    private static final String IFN =
            "(?:ifn(?:alpha|alfa|a)?|interferone?|alpha|alfa|2[ab]|pegylated|pegasys|pegintron|peg|ropeg|besremi)";

    static final String CARE = IFN
            + "|treatment|studydrug|studytreatment|studymedication|therapy|therapie|terapia|traitement|tratamiento|behandlung|tx|trt|rx|dose|dosing|dosis|drug|medication|med|inj|injections?";

    private static final int LONGEST = 48;
    private static final String SPAN = "days?|weeks?|months?|years?|jours?|mois|tage?|wochen?|monate?";
    private static final String DATE = "date|datum|dt|fecha|data|dato";
    private static final String OF_CARE =
            "(?:" + CARE + "|" + DATE + "|" + SPAN + "|time|period|valid|effective|of|the|de|di|du|der|s)*";
    private static final String JAK2 = "jak2?|v617f|vaf|burden|allellast";
    private static final String OF_VAF = "(?:" + JAK2
            + "|allele|allelic|allelique|al+elica|charge|carga|carica|load|mutant|variant|fraction|frequency|af|ab|pct|percent|result|value|level|mean|average|blood|pb|ngs|q?pcr|ddpcr|in)*";
    private static final String SAMPLE = "(?:" + JAK2
            + "|labs?|sample|sampling|collection|collected|test|blood|draw|specimen|measurement|assessment|pcr|ngs|molecular|prelevement|prelievo|muestra|abnahme|visit|visite|visita|clinic|event|exam|of|de|du)";

    private static final String AMOUNT = "dosering|dose|dosage|dosaggio|dosis|posologi[ea]|pauta|amount|amt";

    private static final Pattern PATIENT = Pattern.compile(
            "(record|study|case|hosp|hospital|chart|nhs|patient|pat|pt|subject|subj|participant|patienten)(id|no|nr|num|number|nummer|code|name|identifier)|mrn|upn|nhc|ipp|pt|subj|pseudonym"
                    + "|(id|no|n|num|numero|code)(du)?patient");
    private static final Pattern ELAPSED = Pattern.compile(
            "(?:time|fu|followup|study|visit)?(?:in)?(" + SPAN + "|time)(?:(?:since|from|after|on|post|of)(?:" + CARE
                    + "|start|baseline|first|of)+|(?:since|from|after)(" + Headings.EARLIER + "))?");
    private static final Pattern DOSE = Pattern.compile("(?:(?:" + IFN + "|current|prescribed|administered)*(?:"
            + AMOUNT + ")(?:" + IFN + "|of|de|di|given|administered)*|" + IFN + "+)(.*)");
    /** A heading that is only a dose's unit, as under a row that names the drug. */
    private static final Pattern RATE = Pattern.compile("((?:ug|mcg)(?:per)?(?:week|wk))" + IFN + "*");

    private static final List<Guess> GUESSES = List.of(
            guess(
                    Headings.START,
                    "",
                    OF_CARE
                            + "(?:start(?:ed)?|beginn?|from|debut|von|inicio|inizio|commenced|initiation|first|changed?)"
                            + OF_CARE + "(?:on)?"),
            guess(
                    Headings.END,
                    "",
                    OF_CARE
                            + "(?:ende?|ended|stopp?|stopped|to|until|till|through|fine?|ceased|slut|eind|bis|arret|eot|last|finish|discontinu(?:ed|ation))"
                            + OF_CARE + "(?:on)?"),
            guess(
                    Headings.START,
                    "",
                    "(?=.*(?:" + DATE + "))(?=.*(?:" + CARE + "|admin|given))(?:" + CARE + "|" + DATE
                            + "|admin(?:istration|istered)?|given|of|de|d)+"),
            guess(Headings.DURATION, "", OF_CARE + "(?:duration|duree|dauer)(?:in)?" + OF_CARE),
            guess(
                    Headings.SAMPLED,
                    "",
                    "(?=.*(?:" + DATE + "|day))" + SAMPLE + "*(?:" + DATE + "|day)(?:time)?" + SAMPLE + "*"),
            guess(
                    Headings.DAY,
                    Headings.LABELS,
                    "(?:study|analysis)?(?:a?visite?|time?point|timept|zeitpunkt)(?:name|label)?|(?:redcap)?eventname"),
            guess(
                    Headings.FREQUENCY,
                    "",
                    OF_CARE
                            + "(?:freq|frq|frequency|frequence|frequenza?|frecuencia|schedule|regimen|schema|rh?yth?me?|rhythmus|howoften)"
                            + OF_CARE),
            guess(Headings.FREQUENCY, "per week", "(?:injections|inj|doses|times)(?:per|a)?week"),
            guess(
                    Headings.INTERVAL,
                    "",
                    OF_CARE + "(?:interval|intervallo|intervalo|every[nx]?|between)(?:in|doses)?" + OF_CARE
                            + "|tau|interdoseinterval"),
            guess(Headings.VAF, "", "af|(?=.*(?:" + JAK2 + "))" + OF_VAF),
            guess(
                    Headings.VALUE,
                    "",
                    "(?:lab|test|numeric)?(?:result|value|resultat|valeur|ergebnis|wert|measurement)(?:value|num|numeric)?"),
            guess(
                    Headings.TEST,
                    "",
                    "(?:lab|driver)?(?:test|analyte|assay|gene?|mutation|marker|biomarker|param|parameter|variant|target|driver|endpoint|analysis|analyse|component|variable|measure|item)(?:name|code|symbol|type)?|hgvs[pc]?|(?:protein|aa)change"),
            guess(
                    Headings.DRUG,
                    "",
                    "(?:study|ifn)?(?:drug|treatment|medication|medicine|med|therapy|agent|product|compound|substance|trt|medicamento?|farmaco|medikament|praparat|traitement|therapie)(?:name|type)?"),
            guess(
                    Headings.BELOW,
                    "",
                    OF_VAF
                            + "(?:is)?(?:blq|bql|bloq|blod|bdl|belowl?lo[qd]|below(?:detection|quantification)?(?:limit)?|(?:left)?censor(?:ed)?|l?lo[qd](?=f)|qualifier|operator|comparator|modifier|sign|prefix|(?:un|not)?detect(?:ed|able))(?:flag|fl|fn)?"),
            guess(
                    Headings.LIMIT,
                    "",
                    OF_VAF
                            + "(?:assay)?(?:l?lo[qd]|(?:lower|detection|quantification)?limit(?:of(?:detection|quanti(?:fic|t)ation))?|sensitivity)(?:pct|percent)?"),
            guess(
                    Headings.EXCLUDE,
                    "",
                    "c|(?:is|to)?(?:ignored?(?:line|observation)?|excl|exclu(?:ded?|sion)?|omit(?:ted)?|drop|deleted?|outlier|invalid|included?|use|keep|valid|(?:sample)?qc(?:pass(?:ed)?|fail(?:ed)?|status|result)?)(?:flag|fl|row|record|(?:from|in)analysis)?"),
            guess(
                    Headings.REPLICATE,
                    "",
                    "(?:technical)?(?:rep|replicate|replica|duplicate|run|well|plate)(?:no|nr|number|id)?"),
            guess(Headings.REPEATS, "", "additionaldoses"));

    private record Guess(Pattern heading, Meaning meaning) {}

    private Guesses() {}

    private static Guess guess(String column, String unit, String heading) {
        return new Guess(Pattern.compile(heading), new Meaning(column, unit));
    }

    static boolean namesPatient(Header header) {
        return PATIENT.matcher(header.key()).matches();
    }

    static boolean mayHoldData(Header header) {
        return of(header)
                .filter(guess -> List.of(
                                Headings.START,
                                Headings.END,
                                Headings.SAMPLED,
                                Headings.DAY,
                                Headings.DOSE,
                                Headings.VAF,
                                Headings.VALUE)
                        .contains(guess.name()))
                .isPresent();
    }

    /** Returns the column that a heading seems to stand for, with the unit that it states or implies. */
    static Optional<Meaning> of(Header header) {
        String key = header.key();
        if (key.length() > LONGEST) {
            return Optional.empty();
        }
        Matcher elapsed = ELAPSED.matcher(key);
        if (elapsed.matches()) {
            String unit = header.unit().isEmpty() ? elapsed.group(1).replace("time", "") : header.unit();
            return Optional.of(
                    new Meaning(Headings.DAY, elapsed.group(2) == null ? unit : unit + " since " + elapsed.group(2)));
        }
        if (header.text().matches("(?i)<\\s*l?lo[qd].*")) {
            return Optional.of(new Meaning(Headings.BELOW, ""));
        }
        return GUESSES.stream()
                .filter(guess -> guess.heading.matcher(key).matches())
                .findFirst()
                .map(guess -> new Meaning(guess.meaning.name(), unit(header, guess.meaning)))
                .or(() -> dose(header));
    }

    private static String unit(Header header, Meaning meaning) {
        if (!header.unit().isEmpty()) {
            return header.unit();
        }
        boolean isShare = meaning.name().equals(Headings.VAF) || meaning.name().equals(Headings.LIMIT);
        Matcher unit = Pattern.compile(isShare ? "pct|percent" : SPAN).matcher(header.key());
        return meaning.unit().isEmpty() && unit.find() ? unit.group() : meaning.unit();
    }

    /** A drug's bare name is not enough: its column may just say yes or no. */
    private static Optional<Meaning> dose(Header header) {
        Matcher rate = RATE.matcher(header.key());
        if (rate.matches()) {
            return Optional.of(new Meaning(Headings.DOSE, rate.group(1)));
        }
        Matcher dose = DOSE.matcher(header.key());
        if (!dose.matches()) {
            return Optional.empty();
        }
        String unit = (dose.group(1) + " " + header.unit()).strip();
        boolean named = !unit.isEmpty() || header.key().matches(".*(" + AMOUNT + ").*");
        return named && DoseUnit.of(dose.group(1)).isPresent()
                ? Optional.of(new Meaning(Headings.DOSE, unit))
                : Optional.empty();
    }
}
