package org.mindose;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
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
            "simulate",
            "screen",
            "fit",
            "rank",
            "dose",
            "forecast",
            "study");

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
