package org.mindose.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.readers.PlansReader;
import org.mindose.report.Html;
import org.mindose.report.TrialReport;
import org.mindose.store.Output;
import org.mindose.store.SummaryFile;
import org.mindose.store.TrialTables;
import org.mindose.trial.Outcome;
import org.mindose.trial.Protocol;
import org.mindose.trial.VirtualTrial;

/** Runs a virtual trial of some arms on a population. */
public final class TrialStep {
    private static final int MOST_MONTHS = 240;
    private static final int MOST_PATIENTS = 1_000_000;

    /**
     * The options of a trial.
     *
     * @param population null for the reference population
     * @param baseline null for the population's own first VAFs
     * @param size null if no power is wanted
     */
    public record Request(
            @Nullable Path population,
            Path arms,
            int months,
            @Nullable Double baseline,
            Outcome.Levels levels,
            @Nullable Integer size) {
        private Protocol protocol(List<Plan> plans) {
            return new Protocol(
                    plans,
                    (int) OptionValues.within(Flags.MONTHS, months, 1, MOST_MONTHS),
                    baseline == null ? Double.NaN : OptionValues.within(Flags.BASELINE_VAF, baseline, 0.001, 0.94),
                    new Outcome.Levels(
                            OptionValues.within(Flags.TARGET_VAF, levels.target(), 0, 1),
                            OptionValues.within(Flags.DETECTION_LIMIT, levels.limit(), 0, 1)),
                    size == null ? 0 : (int) OptionValues.within(Flags.SIZE, size, 2, MOST_PATIENTS));
        }
    }

    private TrialStep() {}

    public static SummaryFile run(Settings settings, Log log, Request request, Path out) {
        SavedPopulation saved = SavedPopulation.open(request.population, settings, log);
        Setup setup = saved.setup();
        UserFile arms = UserFile.read(request.arms);
        Patient unseen = new Patient("any", saved.file().clones(), List.of(), List.of());
        Protocol protocol = request.protocol(PlansReader.read(
                arms,
                new Cohort(List.of(unseen)),
                settings.hints(),
                saved.file().maxDose(),
                setup.findings()));
        log.note(setup.findings().assumptions());
        Output.requireUsable(out);
        TrialTables.NAMES.forEach(name -> Output.requireSpared(out.resolve(name), List.of(request.arms)));
        SummaryFile.requireRoom(out, SummaryFile.Command.TRIAL, "Choose another " + Flags.OUT + ".");

        log.begin("Simulating " + Names.count(protocol.arms().size(), "arm"));
        VirtualTrial trial = new VirtualTrial(
                protocol,
                saved.posteriors(saved.noise()),
                saved.weights(),
                saved.noise(),
                setup.seed(),
                setup.workers());
        List<Warning> warnings = warnings(saved, protocol, unseen);
        TrialReport report = new TrialReport(trial, saved.file().origin(), warnings);
        SummaryFile summary = new SummaryFile(
                SummaryFile.Command.TRIAL,
                "",
                Map.of(),
                report.lines(),
                saved.file().converged(),
                saved.file().origin().synthetic(),
                saved.file().backtest(),
                warnings,
                setup.findings().assumptions(),
                Map.of(
                        "seed",
                        setup.seed(),
                        "months",
                        protocol.months(),
                        "baseline_vaf",
                        protocol.baseline(),
                        "size",
                        protocol.size(),
                        "target_vaf",
                        protocol.levels().target(),
                        "detection_limit",
                        protocol.levels().limit()),
                Stream.concat(Stream.of(Analysis.source(arms)), saved.sources().stream())
                        .toList(),
                Setup.product(),
                Setup.stamps(setup.plugins().all()));
        Output.into(out, output -> {
            new TrialTables(trial).write(output);
            Html.write(output, report.page());
            summary.write(output);
        });
        return summary;
    }

    private static List<Warning> warnings(SavedPopulation saved, Protocol protocol, Patient unseen) {
        List<Warning> warnings = new ArrayList<>(saved.warnings());
        warnings.addAll(saved.setup().findings().warnings());
        double[] range = saved.file().doseRange();
        about(
                protocol.leaving(range),
                WarningCode.PLAN_OUTSIDE_DOSES,
                "The population saw doses from " + Numbers.brief(range[0]) + " to " + Numbers.brief(range[1])
                        + " µg/week. These arms leave them, so their curves are extrapolations: ",
                warnings);
        about(
                protocol.arms().stream()
                        .filter(arm -> {
                            Cohort treated = new Cohort(List.of(unseen.following(arm)));
                            return !Stream.concat(treated.products().stream(), treated.otherDrugs().stream())
                                    .allMatch(saved.file().origin()::saw);
                        })
                        .map(Plan::name)
                        .toList(),
                WarningCode.PLAN_UNKNOWN_DRUG,
                "These arms give a drug that nobody in the population took, so its effect is the prior's, or none: ",
                warnings);
        return warnings;
    }

    private static void about(List<String> arms, WarningCode code, String message, List<Warning> warnings) {
        if (!arms.isEmpty()) {
            warnings.add(Warning.of(
                    code,
                    message + Names.some(arms.stream().map(Findings::quote).toList()) + "."));
        }
    }
}
