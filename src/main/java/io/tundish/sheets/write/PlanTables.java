package io.tundish.sheets.write;

import io.tundish.advice.causes.LateCauses;
import io.tundish.advice.causes.Reason;
import io.tundish.board.Board;
import io.tundish.board.Figures;
import io.tundish.board.PlanView;
import io.tundish.board.unplanned.Unplanned;
import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Cost;
import io.tundish.model.CostPart;
import io.tundish.model.Fulfilment;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.model.Solution;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.published.PlanVersion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A valid plan as tables for people: the casting programme in plant time, the heats, the allocations, the late orders and the key figures. */
public final class PlanTables {
    public static final String PROGRAMME = "programme";
    public static final String HEATS = "heats";
    public static final List<String> BESIDE_THE_PROGRAMME = List.of("allocations", "late-orders", "figures", HEATS);

    private static final List<String> PROGRAMME_HEADER = List.of(
            "Caster",
            "Sequence",
            "Start",
            "End",
            "Grade",
            "Width (mm)",
            "Heats",
            "Tonnes",
            "Changeover before (min)",
            "State");

    private final PlanVersion version;
    private final Plant plant;
    private final Board board;
    private final Collection<Fulfilment> orders;

    public PlanTables(PlanVersion version, double gap) {
        this.version = version;
        plant = version.problem().plant();
        board = PlanView.of(version, gap).board();
        orders = Fulfilment.of(version.problem(), version.plan()).values();
    }

    public static PlanTables of(Problem problem, Plan plan, double gap) {
        return new PlanTables(PlanVersion.ofFiles(problem, plan), gap);
    }

    public byte[] workbook() {
        return WorkbookWriter.write(Stream.of(
                        Stream.of(figures()),
                        board.casters().stream().map(caster -> programme(caster, List.of(caster))),
                        Stream.ofNullable(plant.meltShop()).map(shop -> heats()),
                        Stream.of(allocations(), lateOrders()))
                .flatMap(tables -> tables)
                .toList());
    }

    /** Those that this plan has: only a plant with a melt shop has heats. */
    public List<String> besideTheProgramme() {
        return BESIDE_THE_PROGRAMME.stream()
                .filter(table -> plant.meltShop() != null || !table.equals(HEATS))
                .toList();
    }

    /** {@link #PROGRAMME}, or one of those beside it. */
    public byte[] csv(String table) {
        return CsvWriter.write(
                switch (table) {
                    case PROGRAMME -> programme(table, board.casters());
                    case "allocations" -> allocations();
                    case "late-orders" -> lateOrders();
                    case "figures" -> figures();
                    case HEATS -> heats();
                    default -> throw new IllegalArgumentException(table + " is no table of a plan");
                });
    }

    private OutTable programme(String name, List<String> casters) {
        return new OutTable(
                name,
                PROGRAMME_HEADER,
                board.sequences().stream()
                        .filter(bar -> casters.contains(bar.caster()))
                        .flatMap(bar -> bar.segments().stream()
                                .map(segment -> List.of(
                                        OutCell.of(bar.caster()),
                                        OutCell.of(bar.id()),
                                        time(segment.start()),
                                        time(segment.end()),
                                        OutCell.of(segment.grade()),
                                        OutCell.of(segment.widthMm(), 0),
                                        OutCell.of(segment.heats(), 0),
                                        tonnes(segment.heats() * plant.heatKg()),
                                        segment.start().equals(bar.start())
                                                ? OutCell.of(bar.changeoverMinutes(), 0)
                                                : OutCell.of(""),
                                        OutCell.of(bar.state()))))
                        .toList());
    }

    private OutTable heats() {
        return HeatTable.of(version.problem(), version.plan());
    }

    private OutTable allocations() {
        Map<String, Caster> casters =
                version.plan().sequences().stream().collect(Collectors.toMap(Sequence::id, plant::casterOf));
        PlantDays days = version.problem().days();
        ToIntFunction<Allocation> dayOf = Fulfilment.dayOf(days, version.plan());
        return new OutTable(
                "Allocations",
                List.of(
                        "Order",
                        "Grade",
                        "Width (mm)",
                        "Due",
                        "Tonnes",
                        "From",
                        "On",
                        "Plant day",
                        "Slab grade",
                        "Slab width (mm)",
                        "Slab thickness (mm)",
                        "Substituted"),
                orders.stream()
                        .flatMap(one -> one.allocations().stream().map(given -> {
                            String sequence = given.sequence();
                            Caster caster = sequence == null ? null : casters.get(sequence);
                            Steel steel = given.steel(one.order(), caster);
                            Integer thickness = steel.thicknessMm();
                            return row(
                                    one.order(),
                                    tonnes(given.kg()),
                                    OutCell.of(sequence == null ? "stock" : sequence),
                                    OutCell.of(caster == null ? "" : caster.id()),
                                    new OutCell.Day(days.dateOf(dayOf.applyAsInt(given))),
                                    OutCell.of(steel.pattern().grade()),
                                    OutCell.of(steel.pattern().widthMm(), 0),
                                    thickness == null ? OutCell.of("") : OutCell.of(thickness, 0),
                                    OutCell.of(substituted(one.order().pattern(), steel.pattern())));
                        }))
                        .toList());
    }

    private static String substituted(Pattern own, Pattern cast) {
        boolean otherWidth = own.widthMm() != cast.widthMm();
        if (own.grade().equals(cast.grade())) {
            return otherWidth ? "width" : "no";
        }
        return otherWidth ? "grade and width" : "grade";
    }

    private OutTable lateOrders() {
        LateCauses causes = new LateCauses(version.problem(), version.plan());
        return new OutTable(
                "Late orders",
                List.of(
                        "Order",
                        "Grade",
                        "Width (mm)",
                        "Due",
                        "Tonnes",
                        "Late tonnes",
                        "Unmet tonnes",
                        "Complete",
                        "Cause",
                        "Proven",
                        "Explanation"),
                orders.stream()
                        .filter(Fulfilment::late)
                        .sorted(Comparator.comparingLong(one -> -one.lateKgDays()))
                        .map(late -> {
                            Reason reason = causes.of(late);
                            return row(
                                    late.order(),
                                    tonnes(late.order().kg()),
                                    tonnes(late.lateKg()),
                                    tonnes(late.unmetKg()),
                                    late.completion()
                                            .<OutCell>map(OutCell.Day::new)
                                            .orElse(OutCell.of("")),
                                    OutCell.of(reason.cause().label().replace('-', ' ')),
                                    OutCell.of(reason.proven() ? "yes" : "no"),
                                    OutCell.of(reason.text()));
                        })
                        .toList());
    }

    private OutTable figures() {
        Figures figures = board.figures();
        Cost cost = figures.costParts();
        List<List<OutCell>> rows = new ArrayList<>();
        BiConsumer<String, OutCell> add = (name, value) -> rows.add(List.of(OutCell.of(name), value));
        add.accept("Plant", OutCell.of(plant.id()));
        add.accept("Planned from", time(board.now()));
        add.accept("Time zone", OutCell.of(board.zone()));
        SequenceBreak.of(Judge.judgeHeats(version.problem(), version.plan()).unfed())
                .forEach(broken -> add.accept("Warning", OutCell.of(broken.inWords(plant.zone()))));
        add.accept("Cost", OutCell.of(cost.total(), 2));
        for (CostPart part : CostPart.values()) {
            if (plant.meltShop() != null || (part != CostPart.WAIT && part != CostPart.UNFED)) {
                add.accept("Cost: " + part.label(), OutCell.of(cost.part(part), 2));
            }
        }
        double gap = Objects.requireNonNullElse(figures.gap(), 1.0);
        add.accept("Proven gap (%)", Solution.isTelling(gap) ? OutCell.of(100 * gap, 2) : OutCell.of("not yet known"));
        add.accept("On time (%)", OutCell.of(100 * figures.onTimeShare(), 2));
        add.accept("Late orders", OutCell.of(figures.lateOrders(), 0));
        add.accept("Shortage (t x days)", OutCell.of(figures.shortageTonneDays(), 0));
        add.accept("Stock (t x days)", OutCell.of(figures.stockTonneDays(), 0));
        add.accept("Sequences", OutCell.of(figures.sequences(), 0));
        add.accept("Width changes", OutCell.of(figures.widthChanges(), 0));
        add.accept("Mixes", OutCell.of(figures.mixes(), 0));
        figures.totals()
                .forEach(total -> add.accept(
                        "Tonnes " + total.label() + " (" + total.meaning() + ")", OutCell.of(total.tonnes(), 3)));
        Unplanned unplanned = board.unplanned();
        if (unplanned != null) {
            add.accept("Unplanned", OutCell.of(unplanned.headline()));
            for (Unplanned.Cause cause : unplanned.causes()) {
                add.accept(
                        cause.equals(unplanned.causes().get(0)) ? "Main cause" : "Further cause",
                        OutCell.of(cause.inWords()));
            }
        }
        return new OutTable("Key figures", List.of("Figure", "Value"), rows);
    }

    private static List<OutCell> row(Order order, OutCell... more) {
        return Stream.concat(
                        Stream.of(
                                OutCell.of(order.id()),
                                OutCell.of(order.pattern().grade()),
                                OutCell.of(order.pattern().widthMm(), 0),
                                new OutCell.Day(order.due())),
                        Arrays.stream(more))
                .toList();
    }

    private OutCell time(Instant time) {
        return OutCell.of(time, plant.zone());
    }

    private static OutCell tonnes(long kg) {
        return new OutCell.Amount(Tonnes.exact(kg));
    }
}
