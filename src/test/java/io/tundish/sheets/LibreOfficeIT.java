package io.tundish.sheets;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Json;
import io.tundish.files.ProblemFile;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Problem;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.write.PlanTables;
import io.tundish.solver.Solver;
import io.tundish.testing.Tiny;
import io.tundish.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a real spreadsheet program has saved or has to open. {@code -Dproblem=FILE} takes a book of your own. */
@Tag("slow")
class LibreOfficeIT {
    /** Separator, quote, encoding, first line, column formats, language. Encoding 76 is UTF-8, and 1 Windows-1252. */
    private static final String READ_AS_ENGLISH = "--infilter=CSV:44,34,76,1,1/2,1033";

    private static final String WRITE_SEMICOLONS = "csv:Text - txt - csv (StarCalc):59,34,1,1,,0,false,true,true";

    @TempDir
    Path folder;

    private void office(String locale, String format, String... arguments) throws IOException {
        Path profile = Files.createDirectories(folder.resolve("profile/user"));
        Files.writeString(profile.resolve("registrymodifications.xcu"), """
                <oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Setup/L10N">
                <prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>%s</value></prop></item></oor:items>""".formatted(locale));
        Tools.run(Stream.concat(
                        Stream.of(
                                "soffice",
                                "-env:UserInstallation=" + profile.getParent().toUri(),
                                "--headless",
                                "--convert-to",
                                format,
                                "--outdir",
                                folder.resolve("out").toString()),
                        Arrays.stream(arguments))
                .toArray(String[]::new));
    }

    @Test
    void aBookSavedAsAWorkbookAndAsAGermanCsvIsTheSameProblem() throws Exception {
        String own = System.getProperty("problem");
        Problem problem = own != null
                ? ProblemFile.read(Path.of(own), unknown -> {})
                : PlantGenerator.generate("p", new PlantGenerator.Shape(3281, 4, 14, 70, 0.85), Tiny.NOW, 1);
        Path json = Files.write(folder.resolve("problem.json"), Json.bytes(ProblemFile.write(problem)));
        Path typed = Files.writeString(
                folder.resolve("book.csv"),
                "Auftrag,Güte,Breite (mm),Menge (t),Liefertermin,Gruppe,Priorität\n"
                        + problem.orders().stream()
                                .map(order -> "%s,%s,%d,=%d/1000,=DATE(%d;%d;%d),%s,%s\n"
                                        .formatted(
                                                order.id(),
                                                order.pattern().grade(),
                                                order.pattern().widthMm(),
                                                order.kg(),
                                                order.due().getYear(),
                                                order.due().getMonthValue(),
                                                order.due().getDayOfMonth(),
                                                Objects.requireNonNullElse(order.group(), ""),
                                                order.priority()))
                                .collect(Collectors.joining())
                        + "Summe,,,=SUM(D2:D" + (problem.orders().size() + 1) + ")\n");
        Path whole = Files.write(folder.resolve("whole.xlsx"), ProblemWorkbook.write(problem));

        office("en-US", "xlsx", READ_AS_ENGLISH, typed.toString());

        office("de-DE", WRITE_SEMICOLONS, folder.resolve("out/book.xlsx").toString());

        assertThat(Files.readString(folder.resolve("out/book.csv"), StandardCharsets.ISO_8859_1))
                .contains("Güte")
                .containsPattern(";\\d+,\\d+;");
        Problem expected = ProblemFile.read(json, unknown -> {});
        for (String saved : List.of("out/book.xlsx", "out/book.csv")) {
            assertThat(new ProblemImport(Hints.NONE, note -> {})
                            .problem(json, Map.of("orders", folder.resolve(saved)), null, unknown -> {}))
                    .isEqualTo(expected);
        }
        for (String format : List.of("xlsx", "xls", "ods")) {
            office("de-DE", format, whole.toString());
            assertThat(new ProblemImport(Hints.NONE, note -> {})
                            .problem(folder.resolve("out/whole." + format), Map.of(), null, unknown -> {}))
                    .as(format)
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"xls", "ods", "html"})
    void aWorkbookSavedInAnotherFormatGivesTheSameOrders(String format) throws Exception {
        Path book = Files.write(folder.resolve("book.xlsx"), WorkbookTest.withUnitsInTheFormat());

        office("en-US", format, book.toString());

        // A page holds only what is shown, and as it is shown.
        assertThat(TableImports.inBrief(TableImports.told("decimal: 'point', dates: 'dmy'")
                        .orders(Files.readAllBytes(folder.resolve("out/book." + format)))))
                .isEqualTo("a 900 31.5 2027-03-04" + (format.equals("html") ? "" : ", b 900 60.0 2027-03-04"));
    }

    @Test
    void theExportOpensAndItsTextIsNotWorkedOut() throws Exception {
        ObjectNode tree = new Tiny().order("X1000", 100, 1).tree();
        ((ObjectNode) tree.at("/orders/0")).put("id", "=6*7");
        Problem problem = ProblemFile.read(tree);
        PlanTables tables = PlanTables.of(
                problem,
                Solver.allocate(problem, List.of(Tiny.cast("a", 90, "2X1000"))).plan(),
                0);

        office(
                "en-US",
                WRITE_SEMICOLONS + ",false,false,-1",
                Files.write(folder.resolve("plan.xlsx"), tables.workbook()).toString(),
                Files.write(folder.resolve("flat.csv"), tables.csv("allocations"))
                        .toString());

        assertThat(folder.resolve("out/plan-C1.csv"))
                .content()
                .contains("C1;a;2027-03-01 01:30;2027-03-01 04:50;X;1000;2;100");
        assertThat(folder.resolve("out/plan-Allocations.csv")).content().contains("=6*7;X");
        assertThat(folder.resolve("out/flat-flat.csv")).content().contains("=6*7;X");
    }
}
