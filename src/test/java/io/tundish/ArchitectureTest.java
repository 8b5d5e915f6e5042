package io.tundish;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
            "published",
            "facts",
            "files",
            "solver",
            "model");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.tundish");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "io.tundish." + name + "..").toArray(String[]::new);
    }

    private static Stream<JavaClass> topLevelClasses() {
        return CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    /**
     * A slice for each package, but two for the solver's: its entry points stand above its inner packages, and the options
     * and exceptions that they share stand below them.
     */
    private static final class Packages implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            if (!name.startsWith("io.tundish.") || name.equals("io.tundish.solver.basis")) {
                return SliceIdentifier.ignore();
            }
            return SliceIdentifier.of(
                    type.getName().matches("io\\.tundish\\.solver\\.(Solver|LocalSolver|HeatSolver|Engine)(\\$.*)?")
                            ? "the solver's entry points"
                            : name);
        }

        @Override
        public String getDescription() {
            return "packages";
        }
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
    void packagesFormNoCycle() {
        slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void nothingOutsideTheSolverUsesItsInnerPackages() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.tundish.solver..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.tundish.solver.*..")
                .check(CLASSES);
    }

    @Test
    void ofReplanOnlyTheRuntimeKnowsTheStoreOrAThread() {
        noClasses()
                .that()
                .resideInAPackage("io.tundish.replan..")
                .and()
                .resideOutsideOfPackage("io.tundish.replan.runtime")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.tundish.store..", "java.util.concurrent..")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .check(CLASSES);
    }

    /** The model is one package whatever its size, because programs import its classes by name. */
    @Test
    void noPackageHoldsMoreThanTwentyClasses() {
        Map<String, Long> sizes =
                topLevelClasses().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(sizes)
                .allSatisfy((name, size) -> assertThat(name.equals("io.tundish.model") || size <= 20)
                        .as("%s has %d classes", name, size)
                        .isTrue());
    }

    @Test
    void everyPackageSaysItsJob() {
        assertThat(topLevelClasses().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content()
                        .startsWith("/**")
                        .contains("@NullMarked"));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(topLevelClasses()
                        .filter(type -> !type.isAnnotatedWith(Deprecated.class))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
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
        only(List.of("stream.sources.forms"), "org.apache.avro..", "org.apache.kafka.connect..");
        only(List.of("web"), "jakarta.ws.rs..");
        only(List.of("sheets"), "org.dhatim..", "org.apache.poi..", "org.jsoup..", "org.apache.commons.csv..");
        only(List.of("web", "stream", "replan.runtime"), "io.micrometer..", "io.opentelemetry..");
        only(List.of("embedded", "store"), "org.hibernate..", "jakarta.persistence..", "java.sql..");
        only(
                List.of("cli", "web", "stream", "replan.runtime", "store"),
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
