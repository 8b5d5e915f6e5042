package io.tundish.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.files.BadInputException;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Outage;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.read.TableFile;
import io.tundish.sheets.write.OutCell;
import io.tundish.sheets.write.OutTable;
import io.tundish.sheets.write.PlanTables;
import io.tundish.sheets.write.WorkbookWriter;
import io.tundish.testing.Tiny;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeltShopTablesTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final ProblemImport files = new ProblemImport(Hints.NONE, notes::add);

    private final Problem problem = new Tiny()
            .set("/plant/meltShop", """
                    {stations: [{id: 'B', stage: 'blow'}, {id: 'L', stage: 'heat'}],
                     routes: [{grades: ['Z'], steps: []},
                              {grades: ['Y', 'X'], steps: [{stage: 'blow', minutes: 40}, {stage: 'heat', minutes: 20}]},
                              {steps: [{stage: 'blow', minutes: 30}]}],
                     transferMinutes: 5, transfers: [{from: 'L', to: 'C1', minutes: 10}],
                     maxWaitMinutes: 15, waitCost: 1.5, detailHours: 7.5, unfedCost: 900}""")
            .fixed(Tiny.cast("run", 60, "3X1000"))
            .outage(100, 400, "station: 'B'")
            .problem()
            .withFixedHeats(List.of(
                    new Heat("run", 1, List.of(step("B", -50, -10), step("L", -5, 15))),
                    new Heat("run", 2, List.of())));

    private static HeatStep step(String station, int start, int end) {
        return new HeatStep(station, Tiny.at(start), Tiny.at(end));
    }

    private Problem read(byte[] workbook) throws IOException, BadInputException {
        return files.problem(Files.write(folder.resolve("p.xlsx"), workbook), Map.of(), null, notes::add);
    }

    /** A workbook typed as text, with one sheet replaced. A semicolon ends a row. */
    private static byte[] typed(String sheet, String rows) {
        Map<String, String> sheets = new LinkedHashMap<>();
        sheets.put("Plant", "name,value;now,2027-03-01 00:00;id,p;horizonDays,2;heatTonnes,50");
        sheets.put("Grades", "id,minHeats,maxHeats,earlyCost,lateCost;X,1,4,1,1;Y,1,4,1,1");
        sheets.put("Casters", "id,minutesPerHeat;C1,100");
        sheets.put("Shop stations", "Station,Stage;B,blow;L,heat");
        sheets.put("Shop routes", "Route,Stage,Minutes;long,Blow,40;short,blow,30;long,heat,20");
        sheets.put("Shop route grades", "Route,Grade;long,x");
        sheets.put("Fixed", "id,caster,start,grade,widthMm,heats;run,C1,2027-03-01 01:00,X,1000,2");
        sheets.put(sheet, rows);
        List<OutTable> tables = new ArrayList<>();
        sheets.forEach((name, text) -> {
            List<List<String>> lines = Arrays.stream(text.split(";", -1))
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
            tables.add(new OutTable(
                    name,
                    lines.get(0),
                    lines.stream()
                            .skip(1)
                            .map(line -> line.stream().map(OutCell::of).toList())
                            .toList()));
        });
        return WorkbookWriter.write(tables);
    }

    @Test
    void theShopItsOutagesAndTheBegunHeatsComeBackFromAWorkbook() throws Exception {
        assertThat(read(ProblemWorkbook.write(problem))).isEqualTo(problem);
        assertThat(notes).isEmpty();
    }

    @Test
    void rowsOfOneRouteOrOneHeatNeedNotStandTogether() throws Exception {
        Problem read = read(typed(
                "Fixed heats",
                "Sequence,Heat,Station,Start,End;run,1,l,2027-02-28 23:55,2027-03-01 00:15;run,2,,,;"
                        + "run,1.0,B,2027-02-28 23:10,2027-02-28 23:50"));

        assertThat(read.fixedHeats()).isEqualTo(problem.fixedHeats());
        assertThat(read.plant().meltShop().stepsOf("X"))
                .isEqualTo(problem.plant().meltShop().stepsOf("X"));
        assertThat(read.plant().meltShop().stepsOf("Y")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Shop stations     | id,stage;B,blow;L,heat;C1,blow            | row 4, column id: "C1" is also a caster's id
            Shop routes       | route,stage,minutes;long,blow,0           | row 2, column minutes: 0 must be at least 1
            Shop routes       | route,stage,minutes;long,blow,9;s,vac,9   | row 3, column stage: no station has the stage "vac"
            Shop routes       | route,stage,minutes;long,blow,9;,heat,9   | row 3, column route: is missing
            Shop routes       | route,stage,minutes;long,blow,9           | row 2: routes: has no route for "Y"
            Shop route grades | route,grade;long,X;lang,Y                 | row 3, column route: "lang" is not a route
            Shop route grades | route,grade;long,                         | row 2, column grade: is missing
            Shop transfers    | from,to,minutes;L,C9,5                    | row 2, column to: "C9" is not a station or caster
            Outages           | station,from;B9,2027-03-01 08:00          | row 2, column station: "B9" is not a station
            Fixed heats       | sequence,heat,station,start,end;run,3,,,  | row 2, column heat: 3 is more than
            Fixed heats       | sequence,heat,station,start,end;run,1,B,, | row 2, column start: is missing
            """)
    void aFaultNamesItsCell(String sheet, String rows, String fault) {
        assertThatThrownBy(() -> read(typed(sheet, rows))).hasMessageContaining("sheet \"" + sheet + "\" " + fault);
    }

    @Test
    void aPlantWithNoMeltShopGetsNoTraceOfOneInItsTables() throws BadInputException {
        Problem plain = new Tiny().outage(0, 9, "caster: 'C1'").problem();
        PlanTables tables = PlanTables.of(plain, new Plan(List.of(), List.of()), 0);

        for (byte[] workbook : List.of(ProblemWorkbook.write(plain), tables.workbook())) {
            List<Grid> sheets = new TableFile("t", workbook).sheets();
            assertThat(sheets).map(Grid::sheet).noneMatch(name -> name.matches("Shop.*|.*[hH]eats"));
            assertThat(sheets)
                    .flatMap(Grid::lines)
                    .flatMap(Grid.Line::filled)
                    .noneMatch(cell -> cell.text().matches("station|meltShop.*|Cost: (wait|unfed)"));
        }
        assertThat(tables.besideTheProgramme()).doesNotContain("heats");
    }

    private List<Outage> outages(Problem plant, String csv) throws BadInputException {
        return files.list(plant, "outages", new TableFile("t", csv.getBytes(UTF_8)))
                .outages();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Caster,Station|,b|C1,", "Machine|B|C1", "Aggregat|B|C1"})
    void anOutageStopsTheStationOrTheCasterThatItNames(String header, String station, String caster) throws Exception {
        String from = ",2027-03-01 08:00\n";

        assertThat(outages(problem, header + ",From\n" + station + from + caster + from))
                .extracting(Outage::id, Outage::station, Outage::caster)
                .containsExactly(
                        tuple("B 2027-03-01T08:00:00Z", "B", null), tuple("C1 2027-03-01T08:00:00Z", null, "C1"));
    }

    @Test
    void withNoMeltShopAStationIsIgnoredBesideACasterAndRefusedAlone() throws Exception {
        Problem plain = new Tiny().problem();

        assertThat(outages(plain, "Caster,Station,From\nC1,mould,2027-03-01 08:00"))
                .extracting(Outage::station, Outage::caster)
                .containsExactly(tuple(null, "C1"));
        assertThat(notes).containsExactly("t line 2: ignoring the station, as the plant has no melt shop");
        assertThatThrownBy(() -> outages(plain, "Caster,Station,From\n,B,2027-03-01 08:00"))
                .hasMessageContaining("line 2, column Station: \"B\" is not a station");
    }

    @Test
    void aPlansHeatsStandByStationAfterTheUnfedAndAreReadBack() throws BadInputException {
        List<Heat> heats = List.of(
                problem.fixedHeats().get(0), new Heat("run", 2, List.of(step("B", 60, 100), step("L", 118, 138))));
        PlanTables tables = PlanTables.of(problem, new Plan(problem.fixed(), List.of(), heats), 0);

        assertThat(new String(tables.csv("heats"), UTF_8)
                        .replace("2027-03-01 ", "")
                        .lines()
                        .skip(1))
                .containsExactly(
                        "\"\",,,,,,,run,3,X,C1,04:20,unfed",
                        "B,blow,2027-02-28 23:10,2027-02-28 23:50,L,2027-02-28 23:55,0,run,1,X,C1,01:00,begun",
                        "B,blow,01:00,01:40,L,01:58,13,run,2,X,C1,02:40,planned",
                        "L,heat,2027-02-28 23:55,00:15,C1,01:00,35,run,1,X,C1,01:00,begun",
                        "L,heat,01:58,02:18,C1,02:40,12,run,2,X,C1,02:40,planned");
        assertThat(new String(tables.csv("figures"), UTF_8))
                .contains("Warning,\"run on C1 will break at heat 3", "Cost: unfed,900", "Cost: wait,90");
        TableFile workbook = new TableFile("t", tables.workbook());
        assertThat(files.heats(problem, workbook)).containsAll(heats);
        assertThat(files.schedule(problem, workbook)).isEqualTo(problem.fixed());
    }
}
