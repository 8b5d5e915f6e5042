package io.tundish;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point one way, and each outside technology stays in the packages whose job it is. */
class ArchitectureTest {
    private static final List<String> TOP_DOWN = List.of(
            "cli",
            "embedded",
            "simulation",
            "bench",
            "generator",
            "web",
            "stream",
            "sheets",
            "advice",
            "board",
            "replan",
            "store",
            "files",
            "solver",
            "model");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.tundish");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "io.tundish." + name + "..").toArray(String[]::new);
    }

    private static void only(List<String> users, String... libraries) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(users))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(libraries)
                .check(CLASSES);
    }

    @Test
    void everyClassHasAPlaceInTheOrder() {
        classes().should().resideInAnyPackage(packages(TOP_DOWN)).check(CLASSES);
    }

    @Test
    void noPackageKnowsOneAboveIt() {
        for (int level = 1; level < TOP_DOWN.size(); level++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(level, level + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(0, level)))
                    .check(CLASSES);
        }
    }

    @Test
    void theSolversPartsFormNoCycle() {
        slices().matching("io.tundish.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theModelKnowsNothingElse() {
        classes()
                .that()
                .resideInAPackage("io.tundish.model")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.tundish.model", "java..", "org.jspecify..")
                .check(CLASSES);
    }

    @Test
    void librariesStayWhereTheyBelong() {
        only(List.of("solver"), "com.google.ortools..");
        only(List.of("cli", "embedded", "stream"), "org.apache.kafka..", "kafka..", "io.smallrye.reactive.messaging..");
        only(List.of("web"), "jakarta.ws.rs..");
        only(List.of("sheets"), "org.dhatim..", "org.apache.commons.csv..");
        only(List.of("web", "stream", "replan"), "io.micrometer..", "io.opentelemetry..");
        only(List.of("embedded", "store"), "org.hibernate..", "jakarta.persistence..", "java.sql..");
        only(
                List.of("cli", "web", "stream", "replan", "store"),
                "io.quarkus..",
                "jakarta..",
                "io.smallrye..",
                "io.vertx..");
    }

    @Test
    void theSolverAndTheModelNeverAskTheTimeOfDay() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("solver", "model")))
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Clock.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }
}
