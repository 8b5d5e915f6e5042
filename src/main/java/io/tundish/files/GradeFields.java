package io.tundish.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.model.Grade;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields of a grade. The readers and writers of files, events and tables all take them from here. */
public final class GradeFields {
    private static final Field<Grade, String> ID = Field.required("id", Field.Type.TEXT, Fields::id, Grade::id);
    private static final Field<Grade, Integer> MIN_HEATS =
            Field.required("minHeats", Field.Type.WHOLE, GradeFields::heats, Grade::minHeats);
    private static final Field<Grade, Integer> MAX_HEATS =
            Field.required("maxHeats", Field.Type.WHOLE, GradeFields::heats, Grade::maxHeats);
    private static final Field<Grade, Double> EARLY_COST =
            Field.required("earlyCost", Field.Type.NUMBER, Fields::cost, Grade::earlyCost);
    private static final Field<Grade, Double> LATE_COST =
            Field.required("lateCost", Field.Type.NUMBER, Fields::cost, Grade::lateCost);
    private static final Field<Grade, Double> SURPLUS_COST = Field.costOrZero("surplusCost", Grade::surplusCost);
    private static final Field<Grade, Double> UNMET_COST = Field.costOrZero("unmetCost", Grade::unmetCost);

    /** Those with a single value, in the order of a table's columns. {@code uses} and {@code serves} have tables of their own. */
    public static final List<Field<Grade, ?>> SINGLE =
            List.of(ID, MIN_HEATS, MAX_HEATS, EARLY_COST, LATE_COST, SURPLUS_COST, UNMET_COST);

    private GradeFields() {}

    static Grade read(Fields in) {
        Grade grade = new Grade(
                ID.read(in),
                MIN_HEATS.read(in),
                MAX_HEATS.read(in),
                EARLY_COST.read(in),
                LATE_COST.read(in),
                SURPLUS_COST.read(in),
                UNMET_COST.read(in),
                in.orElse("uses", name -> in.object(name, GradeFields::uses), Map.of()),
                in.uniqueList(
                        "serves",
                        served -> new Grade.Serves(served.id("grade"), served.orElse("cost", served::cost, 0.0)),
                        served -> Json.quoted(served.grade()),
                        "grade"));
        References.each("serves", grade.serves(), (at, served) -> {
            if (in.sound(ID.name()) && served.grade().equals(grade.id())) {
                in.fault(
                        at + ".grade",
                        Json.quoted(grade.id()) + " is this grade itself, which always fills its own orders");
            }
        });
        if (in.sound(MIN_HEATS.name()) && grade.maxHeats() < grade.minHeats()) {
            in.fault(MAX_HEATS.name(), grade.maxHeats() + " is less than minHeats, " + grade.minHeats());
        }
        return grade;
    }

    static ObjectNode write(Grade grade) {
        ObjectNode out = Field.write(SINGLE, grade);
        ObjectNode uses = out.putObject("uses");
        grade.uses().forEach((material, share) -> uses.put(material, FactWriter.decimal(share)));
        return grade.serves().isEmpty()
                ? out
                : out.set(
                        "serves",
                        Json.array(
                                grade.serves(),
                                served -> Json.object()
                                        .put("grade", served.grade())
                                        .put("cost", FactWriter.decimal(served.cost()))));
    }

    private static int heats(Fields in, String name) {
        return in.whole(name, 1, PlantReader.MAX_HEATS);
    }

    private static Map<String, Double> uses(Fields in) {
        Map<String, Double> uses = new LinkedHashMap<>();
        in.names().forEach(material -> uses.put(material, in.number(material, PlantReader.MAX_SHARE)));
        return uses;
    }
}
