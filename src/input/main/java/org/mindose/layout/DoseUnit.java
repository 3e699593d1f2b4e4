package org.mindose.layout;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.table.Header;

/**
 * What a dose's number is, as far as its unit says.
 *
 * @param micrograms in one unit
 * @param days that one dose covers
 * @param perInjection whether an interval is needed
 */
public record DoseUnit(Optional<BigDecimal> micrograms, Optional<BigDecimal> days, boolean perInjection) {
    private static final Pattern MASS = Pattern.compile(
            "(?ius)\\W*?(?:in )?(?:([µμu]gr?|mcg|mi[ck]rogram(?:me?)?s?)|(mg|milligram(?:me)?s?))?[ .,]*(.*)");
    private static final Pattern INJECTION = Pattern.compile("(per|par|pro)?(inj|injections?|injektion|dose|shot)");

    /** Reads a unit such as {@code µg/week}, {@code mg}, {@code day}, {@code µg per 2 weeks} or {@code mcg s.c. Q2W}. */
    public static Optional<DoseUnit> of(String unit) {
        Matcher parts = MASS.matcher(Drugs.withoutInterferon(unit).strip());
        if (!parts.matches() || unit.contains("%")) {
            return Optional.empty();
        }
        Optional<BigDecimal> mass = parts.group(1) != null
                ? Optional.of(BigDecimal.ONE)
                : parts.group(2) != null ? Optional.of(BigDecimal.valueOf(1000)) : Optional.empty();
        String rest = Header.key(parts.group(3));
        boolean injection = INJECTION.matcher(rest).matches();
        return injection
                        || (rest.matches("sc|subcut(aneous(ly)?)?|")
                                && !parts.group(3).contains("?"))
                ? Optional.of(new DoseUnit(mass, Optional.empty(), injection))
                : Spelling.schedule(parts.group(3)).map(days -> new DoseUnit(mass, Optional.of(days), false));
    }
}
