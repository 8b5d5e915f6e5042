package io.tundish.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.model.Allocation;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.sheets.formats.Workbooks;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.read.TableFile;
import io.tundish.sheets.write.OutTable;
import io.tundish.sheets.write.PlanTables;
import io.tundish.sheets.write.WorkbookWriter;
import io.tundish.solver.Solver;
import io.tundish.testing.Tiny;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlanTablesTest {
    static final String FORMULA = "=HYPERLINK(\"http://example.com\",\"x\")";

    private final Problem problem;
    private final List<Sequence> sequences =
            List.of(Tiny.cast("-1", 0, "2X1000", "1X1100"), Tiny.cast("b", Tiny.DAY, "2Y1000"));
    private final PlanTables tables;

    PlanTablesTest() {
        Tiny tiny = new Tiny()
                .set("/plant/zone", "'Europe/Berlin'")
                .set("/plant/widthChange", "{cost: 5}")
                .order("X1000", 100, 1)
                .order("Y1000", 100, 1)
                .order("Z1000", 7.5, 2);
        ((ObjectNode) tiny.tree().at("/orders/0")).put("id", FORMULA);
        ((ObjectNode) tiny.tree().at("/orders/2")).put("id", "a;@b");
        problem = tiny.problem();
        tables = PlanTables.of(problem, Solver.allocate(problem, sequences).plan(), 0.25);
    }

    private List<String> lines(String table) {
        return new String(tables.csv(table), UTF_8).lines().skip(1).toList();
    }

    @Test
    void theProgrammeIsInPlantTimeWithARowForEachSegment() {
        assertThat(lines("programme"))
                .containsExactly(
                        "C1,'-1,2027-03-01 01:00,2027-03-01 04:20,X,1000,2,100,0,planned",
                        "C1,'-1,2027-03-01 04:20,2027-03-01 06:00,X,1100,1,50,,planned",
                        "C1,b,2027-03-02 01:00,2027-03-02 04:20,Y,1000,2,100,60,planned");
    }

    @Test
    void lateOrdersHaveTheirCausesAndNoTextBecomesAFormula() {
        assertThat(lines("allocations").get(0)).startsWith("\"'=HYPERLINK(");
        assertThat(lines("late-orders"))
                .satisfiesExactly(
                        late -> assertThat(late)
                                .startsWith("o2,Y,1000,2027-03-01,100,100,0,2027-03-02,cheaper late,no,"),
                        unmet -> assertThat(unmet).startsWith("a;'@b,Z,1000,2027-03-02,7.5,0,7.5,,too little demand,"));
        assertThat(lines("figures")).contains("Shortage (t x days),115", "Width changes,1", "Proven gap (%),25");
    }

    private static List<String> lines(Tiny tiny, Plan plan, String table) {
        return new String(PlanTables.of(tiny.problem(), plan, 0).csv(table), UTF_8)
                .lines()
                .skip(1)
                .toList();
    }

    @Test
    void allocationsNameTheirSteelAndTheFiguresTotalIt() {
        Tiny tiny = new Tiny()
                .set("/plant/widthRange", "{widerMm: 50, costPerMm: 0.1}")
                .set("/plant/grades/1/serves", "[{grade: 'X', cost: 2}]")
                .set("/plant/casters/0/thicknessMm", "220")
                .set("/stock", "[{grade: 'X', widthMm: 1000, tonnes: 15}]")
                .order("X1000", 40, 1)
                .order("Y1010", 50, 1)
                .order("Z1000", 20, 2)
                .order("Z1000", 7, 9);
        Plan plan = new Plan(
                List.of(Tiny.cast("a", 0, "2Y1020")),
                List.of(
                        new Allocation("o1", null, 10_000),
                        new Allocation("o1", "a", 30_000, "Y", 1020, null),
                        new Allocation("o2", "a", 50_000, "Y", 1020, null)));

        assertThat(lines(tiny, plan, "allocations"))
                .containsExactly(
                        "o1,X,1000,2027-03-01,10,stock,,2027-03-01,X,1000,,no",
                        "o1,X,1000,2027-03-01,30,a,C1,2027-03-01,Y,1020,220,grade and width",
                        "o2,Y,1010,2027-03-01,50,a,C1,2027-03-01,Y,1020,220,width");
        List<String> figures = lines(tiny, plan, "figures");
        assertThat(figures).contains("Cost: substitution,170").anyMatch(line -> line.startsWith("Main cause,\"20 t: "));
        assertThat(figures)
                .filteredOn(line -> line.contains("Tonnes "))
                .map(line -> line.replaceAll("\"| \\(.*\\)", ""))
                .containsExactly(
                        "Tonnes ordered,117",
                        "Tonnes planned,90",
                        "Tonnes unplanned, due,20",
                        "Tonnes unplanned, later,7",
                        "Tonnes surplus,25",
                        "Tonnes substituted,80",
                        "Tonnes in another grade,30");
    }

    @Test
    void anOrderThatIsAFewKilogramsShortIsNotPutDownToItsDemand() {
        Tiny tiny = new Tiny()
                .set("/plant/minDemandShare", "0.9")
                .set("/plant/widthChange", "{cost: 5}")
                .order("X1100", 100, 1)
                .order("X1000", 50.004, 1);
        Plan plan = new Plan(
                List.of(Tiny.cast("a", 0, "2X1100", "1X1000")),
                List.of(Tiny.give("o1", "a", 100), Tiny.give("o2", "a", 50)));

        assertThat(lines(tiny, plan, "late-orders")).singleElement().asString().contains("small remainder", "4 kg");
    }

    @Test
    void theWorkbookHoldsTextAsTextAndASheetForEachCaster() throws BadInputException {
        List<Grid> sheets = Workbooks.read("plan", tables.workbook());

        assertThat(sheets).extracting(Grid::sheet).containsExactly("Key figures", "C1", "Allocations", "Late orders");
        assertThat(sheets.get(2).lines().get(1).cell(0)).isEqualTo(new Cell(FORMULA, null, false));
    }

    @Test
    void bothFormsAreReadBackAsTheSameSchedule() throws BadInputException {
        for (byte[] file : List.of(tables.workbook(), tables.csv("programme"))) {
            assertThat(new ProblemImport(Hints.NONE, note -> {}).schedule(problem, new TableFile("plan", file)))
                    .isEqualTo(sequences);
        }
    }

    @Test
    void sheetNamesThatExcelForbidsAreMended() throws BadInputException {
        List<OutTable> sheets = Stream.of("A/1", "a:1", "x".repeat(200))
                .map(name -> new OutTable(name, List.of("h"), List.of()))
                .toList();

        assertThat(Workbooks.read("", WorkbookWriter.write(sheets)))
                .extracting(Grid::sheet)
                .containsExactly("A-1", "a-1 2", "x".repeat(27));
    }
}
