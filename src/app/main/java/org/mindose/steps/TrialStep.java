package org.mindose.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.TrialOptions;
import org.mindose.readers.PlansReader;
import org.mindose.report.Html;
import org.mindose.report.TrialReport;
import org.mindose.store.Output;
import org.mindose.store.SummaryFile;
import org.mindose.store.TrialTables;
import org.mindose.trial.TrialProtocol;
import org.mindose.trial.VirtualTrial;

/** Simulates a clinical trial on a fitted population or the reference population, and writes its tables and report. */
public final class TrialStep {
    private TrialStep() {}

    public static SummaryFile run(
            AnalysisOptions options,
            Log log,
            @Nullable Path population,
            TrialOptions request,
            double target,
            ReadingOptions readingOptions,
            Path out) {
        Path armsFile = Optional.ofNullable(request.arms)
                .orElseThrow(() -> new BadInputException("Give the arms with --arms FILE."));
        SavedPopulation saved = SavedPopulation.open(population, options, log);
        Findings findings = new Findings();
        AnalysisSetup setup = saved.setup();
        UserFile arms = UserFile.read(armsFile);
        Patient templatePatient = new Patient("any", saved.file().clones(), List.of(), List.of());
        TrialProtocol protocol = request.protocol(
                PlansReader.read(
                        arms,
                        new Cohort(List.of(templatePatient)),
                        readingOptions,
                        saved.file().maxDose(),
                        findings),
                target);
        log.note(findings.notes());
        Output.requireUsable(out);
        TrialTables.NAMES.forEach(name -> Output.requireNotAnInput(out.resolve(name), List.of(armsFile)));
        SummaryFile.requireSameCommand(out, SummaryFile.Command.TRIAL, "Choose another --out.");

        log.begin("Simulating " + Names.count(protocol.arms().size(), "arm"));
        VirtualTrial trial = new VirtualTrial(
                protocol,
                saved.posteriors(saved.noise()),
                saved.weights(),
                saved.noise(),
                setup.seed(),
                setup.workers());
        List<Warning> warnings = warnings(saved, findings, protocol, templatePatient);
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
                findings.notes(),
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
                Stream.concat(Stream.of(ParsedInput.source(arms)), saved.sources().stream())
                        .toList(),
                AnalysisSetup.mindoseStamp(),
                AnalysisSetup.stamps(setup.plugins().all()));
        Output.into(out, output -> {
            new TrialTables(trial).write(output);
            Html.write(output, report.page());
            summary.write(output);
        });
        return summary;
    }

    private static List<Warning> warnings(
            SavedPopulation saved, Findings findings, TrialProtocol protocol, Patient templatePatient) {
        List<Warning> warnings = new ArrayList<>(saved.warnings());
        warnings.addAll(findings.warnings());
        double[] range = saved.file().doseRange();
        warnAboutArms(
                protocol.armsWithDoseOutside(range),
                WarningCode.PLAN_OUTSIDE_DOSES,
                "The population saw doses from " + Numbers.brief(range[0]) + " to " + Numbers.brief(range[1])
                        + " µg/week. These arms leave them, so their curves are extrapolations: ",
                warnings);
        List<String> withUnseenDrug = new ArrayList<>();
        for (DosingPlan arm : protocol.arms()) {
            Cohort treated = new Cohort(List.of(templatePatient.withPlan(arm)));
            Stream<String> drugs = Stream.concat(treated.products().stream(), treated.otherDrugs().stream());
            if (!drugs.allMatch(saved.file().origin()::mayHaveTaken)) {
                withUnseenDrug.add(arm.name());
            }
        }
        warnAboutArms(
                withUnseenDrug,
                WarningCode.PLAN_OUTSIDE_DOSES,
                "These arms give a drug that nobody in the population took, so its effect is the prior's, or none: ",
                warnings);
        return warnings;
    }

    /** Adds a warning whose message ends in the names of some arms, unless there are none. */
    private static void warnAboutArms(List<String> arms, WarningCode code, String message, List<Warning> warnings) {
        if (!arms.isEmpty()) {
            warnings.add(Warning.of(
                    code,
                    message
                            + Names.abbreviatedList(
                                    arms.stream().map(Findings::quote).toList()) + "."));
        }
    }
}
