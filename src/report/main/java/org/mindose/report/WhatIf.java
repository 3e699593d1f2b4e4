package org.mindose.report;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.forecast.Relapse;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.model.PaperDynamics;
import org.mindose.notice.Numbers;

/**
 * What the page's script needs to project any plan for one patient. A browser cannot run a plugin, so a draw of shapes comes as a table of Δ and
 * γ on the doses that the panel offers, and any other as its values, for the script of its dynamics.
 */
public final class WhatIf {
    /** The draws of all panels together, which come to about 7 MB. */
    private static final int ALL_DRAWS = 50_000;

    private static final int LEAST_DRAWS = 100;
    private static final int GRID_DRAWS = 300;
    /** The doses always offered, in µg/week under the paper's maximal dose. Shapes bend most near 0. */
    private static final double[] OFFERED = {0, 10, 20, 30, 45, 67.5, 90, 135, 180};
    /** Past doses beyond this many are interpolated, the highest first. */
    private static final int PAST_DOSES = 6;
    /** A logarithm is stored in these parts of 1, and Δ in those of {@link Short#MAX_VALUE}; dynamics.js undoes it. */
    private static final int LOG_PARTS = 1024;

    private final Case own;
    private final double[] doseRange;

    WhatIf(Case own, double[] doseRange) {
        this.own = own;
        this.doseRange = doseRange;
    }

    /** Returns how many draws each panel may hold in a report of so many patients. */
    public static int draws(int patients) {
        return Math.max(LEAST_DRAWS, ALL_DRAWS / patients);
    }

    /** Says whether the page can follow every draw. */
    static boolean canFollow(PatientDraws draws) {
        return models(draws)
                .allMatch(
                        model -> model.hasShapes() || model.dynamics().script().isPresent());
    }

    private static Stream<Model> models(PatientDraws draws) {
        return draws.draws().stream().map(PatientDraws.Draw::model).distinct();
    }

    /** Returns the statements that give the page what some panels share: the dynamics' scripts, and how a VAF is measured. */
    static String shared(List<WhatIf> panels) {
        Map<String, String> scripts = new TreeMap<>();
        panels.stream()
                .flatMap(panel -> models(panel.own.outlook().draws()))
                .distinct()
                .forEach(model -> model.dynamics().script().ifPresent(script -> scripts.put(model.name(), script)));
        return scripts.entrySet().stream()
                        .map(own -> "Dynamics.scripts[" + Html.data(own.getKey()) + "] = "
                                + own.getValue().replace("</", "<\\/") + ";\n")
                        .collect(Collectors.joining())
                + panels.stream()
                        .limit(1)
                        .flatMap(panel -> AssayTable.of(panel.own.outlook().draws()).stream())
                        .map(table -> "Assay.table = " + Html.data(table) + ";\n")
                        .collect(Collectors.joining());
    }

    /** Returns the constant doses that stand in for a panel. */
    static Outlook grid(Outlook outlook, double maxDose) {
        Outlook grid = new Outlook(
                outlook.keeping(GRID_DRAWS).draws(),
                outlook.effectiveSize(),
                outlook.goal(),
                List.of(),
                List.of(),
                FollowUp.NONE);
        for (double share : new double[] {0, 0.125, 0.25, 0.5, 0.75, 1}) {
            grid = grid.and(Numbers.brief(share * maxDose) + " µg/week", share * maxDose);
        }
        return grid;
    }

    public String patient() {
        return own.id();
    }

    /** Returns the panel's data as JSON. */
    public String json() {
        Outlook outlook = own.outlook();
        Patient patient = own.patient();
        Biology biology = outlook.draws().draws().get(0).model().biology();
        double[] doses = doses(biology.maxDose());
        Map<String, Object> all = new TreeMap<>();
        all.put("patient", patient.id());
        all.put("converged", own.converged());
        all.put("biology", biology);
        all.put("goal", outlook.goal());
        all.put("now", patient.lastDay());
        all.put("start", patient.recordEnd());
        all.put("usualGoal", outlook.goal().day() == Projection.Goal.usualDay(patient));
        all.put("origin", own.calendar().origin());
        all.put("offsets", Relapse.offsets());
        all.put(
                "ranks",
                outlook.followUp().checks().stream().map(FollowUp.Check::rank).toList());

        all.put("past", past().toList());
        all.put("measuredDays", outlook.measured().keySet());
        all.put("measured", outlook.measured().values());
        all.put(
                "plans",
                outlook.projections().stream()
                        .map(plan -> Map.of(
                                "name",
                                plan.plan(),
                                "doses",
                                plan.from(patient.recordEnd()),
                                "others",
                                plan.planned().otherDrugs()))
                        .toList());
        all.put("first", outlook.leanest().map(BestPlan::name).orElse(Outlook.STAY));
        all.put("doseRange", doseRange);
        all.put("doses", doses);
        all.put("clones", patient.clones());
        all.put("table", table(outlook.draws(), doses));
        all.put(
                "scripted",
                models(outlook.draws())
                        .filter(model -> !model.hasShapes())
                        .map(model -> Map.of(
                                "model", model.name(), "size", model.size(), "values", values(outlook.draws(), model)))
                        .toList());
        return Html.data(all);
    }

    private Stream<Dose> past() {
        return own.patient().doses().stream()
                .filter(dose -> dose.day() < own.patient().recordEnd());
    }

    private double[] doses(double maxDose) {
        List<Double> offered = Arrays.stream(OFFERED)
                .mapToObj(dose -> dose * maxDose / Biology.PAPER.maxDose())
                .toList();
        return Stream.of(
                        offered.stream(),
                        Stream.of(own.patient().presentDose()),
                        own.outlook().projections().stream()
                                .flatMap(plan -> plan.from(own.patient().lastDay()).stream())
                                .map(Dose::weekly),
                        past().map(Dose::weekly)
                                .filter(dose -> !offered.contains(dose))
                                .distinct()
                                .sorted(Comparator.naturalOrder())
                                .limit(PAST_DOSES))
                .flatMap(doses -> doses)
                .flatMapToDouble(DoubleStream::of)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns, by draw and clone, ln(η k_m) and then Δ and ln γ on each dose, as 16-bit integers in base 64. */
    private static String table(PatientDraws draws, double[] doses) {
        List<Clone> clones = draws.patient().clones();
        List<PatientDraws.Draw> ofShapes =
                draws.draws().stream().filter(draw -> draw.model().hasShapes()).toList();
        ByteBuffer table = ByteBuffer.allocate(Short.BYTES * ofShapes.size() * clones.size() * (1 + 2 * doses.length));
        for (PatientDraws.Draw draw : ofShapes) {
            for (Clone clone : clones) {
                boolean present = draw.has(clone);
                table.putShort(
                        present
                                ? logarithm(draw.values()[draw.model().eta(clone)]
                                        * draw.values()[PaperDynamics.MATURE_FACTOR])
                                : Short.MIN_VALUE);
                for (double dose : doses) {
                    table.putShort(present ? delta(DoseFigures.response(draw, Target.DELTA, clone, dose)) : 0);
                    table.putShort(present ? logarithm(DoseFigures.response(draw, Target.GAMMA, clone, dose)) : 0);
                }
            }
        }
        return Base64.getEncoder().encodeToString(table.array());
    }

    /** Returns the values of one model's draws, as 32-bit numbers in base 64. */
    private static String values(PatientDraws draws, Model model) {
        List<PatientDraws.Draw> own = draws.draws().stream()
                .filter(draw -> draw.model().equals(model))
                .toList();
        ByteBuffer table = ByteBuffer.allocate(Float.BYTES * own.size() * model.size());
        own.forEach(draw -> Arrays.stream(draw.values()).forEach(value -> table.putFloat((float) value)));
        return Base64.getEncoder().encodeToString(table.array());
    }

    /** Keeps the sign, which says whether the clone grows. */
    private static short delta(double value) {
        return (short) Math.max(value > 0 ? 1 : -Short.MAX_VALUE, Math.round(value * Short.MAX_VALUE));
    }

    private static short logarithm(double value) {
        return (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(LOG_PARTS * Math.log(value))));
    }
}
