package org.mindose.layout;

import java.util.regex.Pattern;
import org.mindose.table.Cell;

/** The words with which a cell says yes, no, or that treatment stopped. */
public final class Answers {
    static final String STOP =
            "stopp?(ed)?|paused?|pausiert|(on)?hold|held|withheld|off|discontinu(ed?|ation)|dc|ceased|interrupt(ed|ion)|suspended|suspendu"
                    + "|break|holiday|ended|eot|arrete?|abgesetzt|suspendido|sospeso|interrotto|pausa|seponeret|gestopt|gestaakt";

    private static final Pattern YES = Pattern.compile("y|yes|true|t|x|oui|ja|si|checked|wahr|vrai");
    private static final Pattern NO = Pattern.compile("n|no|false|f|non|nein|unchecked|falsch|faux");
    private static final Pattern STOPPED =
            Pattern.compile("(" + Guesses.CARE + "|temporar(il)?y|permanent(ly)?)*(" + STOP + ")(" + Guesses.CARE
                    + ")*|(no|sin|sans|senza|keine?|ohne)(" + Guesses.CARE + ")+|not(yet)?(started|given|taken)");

    private Answers() {}

    static boolean isYes(Cell cell) {
        return cell.text().matches("1([.,]0*)?|[✓✔*]")
                || YES.matcher(cell.key()).matches();
    }

    static boolean isNo(Cell cell) {
        return cell.isZero()
                || NO.matcher(cell.key()).matches()
                || cell.text().matches("(?i)(no|nein|non) ?[-–,:(] ?(?!.*\\d).*|not (given|taken|administered)");
    }

    /** Says whether a frequency is that of a single injection. */
    public static boolean isOnce(Cell cell) {
        return cell.key().matches("once|single(dose)?|onetime|stat");
    }

    /** Says whether a cell holds only words such as "stop", "IFN paused" or "off treatment", and perhaps a reason in brackets. */
    public static boolean isStop(Cell cell) {
        return cell.text().length() < 60
                && STOPPED.matcher(Cell.of(cell.text().replaceFirst("\\([^\\d]*\\)$", ""))
                                .key())
                        .matches();
    }
}
