package org.mindose;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/test/"))
            .importPackages("org.mindose");
    /** Each package may use only those before it. */
    private static final List<String> SCIENCE = List.of(
            "api",
            "notice",
            "numerics",
            "diagnostics",
            "cohort",
            "model",
            "population",
            "approximation",
            "simulate",
            "screen",
            "sampler",
            "fit",
            "rank",
            "dose",
            "evaluation",
            "forecast",
            "advice",
            "trial",
            "backtest",
            "study");

    /** Each package around the science may use any of it, and of the others only those listed. */
    private static final Map<String, List<String>> AROUND = Map.ofEntries(
            Map.entry("cells", List.of()),
            Map.entry("roles", List.of("cells")),
            Map.entry("mapping", List.of("cells", "roles")),
            Map.entry("readers", List.of("cells", "roles", "mapping", "store")),
            Map.entry("formula", List.of()),
            Map.entry("migration", List.of()),
            Map.entry("store", List.of("migration")),
            Map.entry("plugin", List.of("formula", "cells", "readers", "store")),
            Map.entry("kit", List.of("cells", "store", "plugin")),
            Map.entry("report", List.of("store")),
            Map.entry("options", List.of("cells", "mapping", "store")),
            Map.entry(
                    "steps",
                    List.of("cells", "mapping", "readers", "migration", "store", "plugin", "report", "options")),
            Map.entry("pipeline", List.of("cells", "mapping", "readers", "store", "plugin", "options", "steps")),
            Map.entry(
                    "cli",
                    List.of(
                            "cells",
                            "mapping",
                            "readers",
                            "store",
                            "plugin",
                            "kit",
                            "report",
                            "options",
                            "steps",
                            "pipeline")));

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "org.mindose." + name).toArray(String[]::new);
    }

    @Test
    void dataWalksOneWay() {
        for (int i = 0; i < SCIENCE.size() - 1; i++) {
            ArchRuleDefinition.noClasses()
                    .that()
                    .resideInAPackage("org.mindose." + SCIENCE.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(SCIENCE.subList(i + 1, SCIENCE.size())))
                    .check(CLASSES);
        }
        SlicesRuleDefinition.slices()
                .matching("org.mindose.(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void everyPackageHasItsPlace() {
        ArchRuleDefinition.classes()
                .that()
                .resideOutsideOfPackage("org.mindose.plugins")
                .should()
                .resideInAnyPackage(packages(Stream.concat(SCIENCE.stream(), AROUND.keySet().stream())
                        .toList()))
                .because("a new package belongs in SCIENCE or AROUND")
                .check(CLASSES);
    }

    @Test
    void theHouseAroundTheScienceKeepsItsArrows() {
        Stream.concat(SCIENCE.stream(), AROUND.keySet().stream())
                .forEach(name -> ArchRuleDefinition.noClasses()
                        .that()
                        .resideInAPackage("org.mindose." + name)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(AROUND.keySet().stream()
                                .filter(other -> !other.equals(name)
                                        && !AROUND.getOrDefault(name, List.of()).contains(other))
                                .toList()))
                        .check(CLASSES));
    }

    @Test
    void noStepKnowsTheCommandLine() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("options", "pipeline", "cli")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void theScienceKnowsNothingOfFilesOrThePluginManager() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(packages(SCIENCE.subList(1, SCIENCE.size())))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.nio.file..", "picocli..", "org.pf4j..", "com.fasterxml..", "org.mindose.plugins")
                .check(CLASSES);
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("numerics", "diagnostics")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.mindose.api")
                .check(CLASSES);
    }
}
