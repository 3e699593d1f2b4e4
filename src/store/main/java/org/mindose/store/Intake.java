package org.mindose.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Plan;
import org.mindose.notice.Warning;
import org.mindose.table.Findings;
import org.mindose.table.UserFile;

/** {@code intake.json}: which files were read, what was assumed in reading them, and the plans that were among them. */
public record Intake(List<Source> files, List<String> assumptions, List<Warning> warnings, List<Plan> plans) {
    public static final String NAME = "intake.json";
    /** Version 1 has no plans, and those of version 2 name no drug. */
    private static final List<Consumer<JsonNode>> MIGRATIONS = List.of(
            root -> ((ObjectNode) root).putArray("plans"),
            root -> root.path("plans").forEach(plan -> {
                ((ObjectNode) plan).putObject("other_drugs");
                plan.path("doses")
                        .forEach(dose -> ((ObjectNode) dose).put("product", "").put("interval", Dose.WEEK));
            }));

    /** A file that the user gave. */
    public record Source(String name, String sha256) {
        public static Source of(UserFile file) {
            return new Source(file.name(), Checksums.of(file.bytes()));
        }
    }

    public static Intake of(List<UserFile> files, Findings findings) {
        return new Intake(
                files.stream().map(Source::of).toList(), findings.assumptions(), findings.warnings(), List.of());
    }

    /** Adds the plans of a further file, and what was found in reading it. */
    public Intake and(UserFile file, Findings findings, List<Plan> read) {
        return new Intake(
                Stream.concat(files.stream(), Stream.of(Source.of(file))).toList(),
                Stream.concat(assumptions.stream(), findings.assumptions().stream())
                        .distinct()
                        .toList(),
                Stream.concat(warnings.stream(), findings.warnings().stream())
                        .distinct()
                        .toList(),
                read);
    }

    public static Intake read(Path folder) {
        return Json.read(folder.resolve(NAME), Intake.class, "check", MIGRATIONS);
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, MIGRATIONS));
    }
}
