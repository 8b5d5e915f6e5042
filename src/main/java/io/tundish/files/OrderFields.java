package io.tundish.files;

import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.SlabLimits;
import io.tundish.model.WidthBand;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of an order. The readers and writers of files, events and tables all take them from here. */
public final class OrderFields {
    private static final Field<Order, String> ID = Field.required("id", Field.Type.TEXT, Fields::id, Order::id);
    private static final Field<Order, String> GRADE = Field.required(
            "grade", Field.Type.TEXT, Fields::id, order -> order.pattern().grade());
    private static final Field<Order, Integer> WIDTH = Field.required(
            "widthMm",
            Field.Type.WIDTH,
            FactReader::width,
            order -> order.pattern().widthMm());
    private static final Field<Order, Long> KG = Field.required("tonnes", Field.Type.TONNES, Fields::kg, Order::kg);
    private static final Field<Order, LocalDate> DUE = Field.required("due", Field.Type.DATE, Fields::date, Order::due);
    private static final Field<Order, @Nullable String> GROUP =
            Field.optional("group", Field.Type.TEXT, Fields::id, Order::group);
    private static final Field<Order, Double> PRIORITY = Field.implying(
            1.0,
            "priority",
            Field.Type.NUMBER,
            (in, name) -> in.number(name, FactReader.MAX_PRIORITY),
            Order::priority);
    private static final Field<Order, @Nullable Double> TOLERANCE = Field.optional(
            "deliveryToleranceShare",
            Field.Type.NUMBER,
            (in, name) -> in.number(name, 1),
            Order::deliveryToleranceShare);
    private static final Field<Order, @Nullable Integer> MIN_WIDTH = Field.optional(
            "minWidthMm",
            Field.Type.WIDTH,
            FactReader::widthLimit,
            order -> order.limits().widths().minMm());
    private static final Field<Order, @Nullable Integer> MAX_WIDTH = Field.optional(
            "maxWidthMm",
            Field.Type.WIDTH,
            FactReader::widthLimit,
            order -> order.limits().widths().maxMm());
    private static final Field<Order, @Nullable Integer> THICKNESS = Field.optional(
            "slabThicknessMm",
            Field.Type.THICKNESS,
            (in, name) -> in.whole(name, 1, FactReader.MAX_THICKNESS_MM),
            order -> order.limits().thicknessMm());
    private static final Field<Order, Boolean> EXACT_GRADE = Field.implying(
            false,
            "exactGrade",
            Field.Type.FLAG,
            Fields::flag,
            order -> order.limits().exactGrade());

    /** In the order of a table's columns. */
    public static final List<Field<Order, ?>> ALL = List.of(
            ID, GRADE, WIDTH, KG, DUE, GROUP, PRIORITY, TOLERANCE, MIN_WIDTH, MAX_WIDTH, THICKNESS, EXACT_GRADE);

    private OrderFields() {}

    static Order read(Fields in) {
        String id = ID.read(in);
        Pattern pattern = new Pattern(GRADE.read(in), WIDTH.read(in));
        return new Order(
                id,
                pattern,
                KG.read(in),
                DUE.read(in),
                GROUP.read(in),
                PRIORITY.read(in),
                TOLERANCE.read(in),
                slabLimits(in, pattern));
    }

    /** The fields in which an order of this pattern says what slabs it takes. */
    public static SlabLimits slabLimits(Fields in, Pattern own) {
        Integer least = MIN_WIDTH.read(in);
        Integer most = MAX_WIDTH.read(in);
        String cause = " widthMm, " + own.widthMm() + "; an order's range must hold its own width";
        if (in.sound(WIDTH.name()) && least != null && least > own.widthMm()) {
            in.fault(MIN_WIDTH.name(), least + " is more than" + cause);
        }
        if (in.sound(WIDTH.name()) && most != null && most < own.widthMm()) {
            in.fault(MAX_WIDTH.name(), most + " is less than" + cause);
        }
        return new SlabLimits(new WidthBand(least, most), THICKNESS.read(in), EXACT_GRADE.read(in));
    }
}
