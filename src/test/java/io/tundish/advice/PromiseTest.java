package io.tundish.advice;

import static io.tundish.advice.Cases.plant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.advice.causes.Reason;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Grade;
import io.tundish.model.Order;
import io.tundish.model.Problem;
import io.tundish.replan.PlannedPlant;
import io.tundish.testing.Tiny;
import org.junit.jupiter.api.Test;

class PromiseTest {
    private static Promise promise(Tiny tiny, String enquiry) throws BadInputException {
        return Promise.of(Cases.planned(tiny), Tiny.json("{" + enquiry + "}"), PlannedPlant.EFFORT);
    }

    @Test
    void aFreeCasterCanPromiseTodayAtTheCostOfAChangeover() throws BadInputException {
        Promise promise = promise(plant().order("X1000", 100, 1), "grade: 'Y', widthMm: 1000, tonnes: 100");

        assertThat(promise.date()).isEqualTo(Tiny.date(1));
        assertThat(promise.earliestProven()).isTrue();
        assertThat(promise.addedCost()).isEqualTo(500);
    }

    @Test
    void noOrderGivesWayHoweverLowItsPriority() throws BadInputException {
        Promise promise =
                promise(plant().order("X1000", 600, 1, "priority: 0.9"), "grade: 'Y', widthMm: 1000, tonnes: 200");

        assertThat(promise.date()).isEqualTo(Tiny.date(2));
        assertThat(promise.earliestProven()).isFalse();
        assertThat(promise.trial().difference().later()).isEmpty();
    }

    @Test
    void materialSetsTheDate() throws BadInputException {
        Promise promise = promise(Cases.withAlloy(0).order("Y1000", 100, 1), "grade: 'X', widthMm: 1000, tonnes: 100");

        assertThat(promise.date()).isEqualTo(Tiny.date(2));
        assertThat(promise.earliestProven()).isTrue();
        assertThat(promise.notSooner()).extracting(Reason::cause).containsExactly(Reason.Kind.MATERIAL_SHORT);
    }

    @Test
    void whatCannotBeMadeInTheHorizonGetsNoDate() throws BadInputException {
        Promise promise = promise(plant().order("X1000", 100, 1), "grade: 'Y', widthMm: 1000, tonnes: 5000");

        assertThat(promise.date()).isNull();
        assertThat(promise.earliestProven()).isTrue();
        assertThat(promise.notSooner()).extracting(Reason::cause).containsExactly(Reason.Kind.CASTERS_FULL);
    }

    @Test
    void anEnquiryWithARangeIsPromisedTheSurplusOfABetterGrade() throws BadInputException {
        Tiny tiny = plant().set("/plant/grades/1/serves", "[{grade: 'X', cost: 2}]")
                .set("/plant/casters/0/thicknessMm", "220")
                .order("Y1020", 80, 1, "minWidthMm: 1020");
        String enquiry = "grade: 'X', widthMm: 1000, tonnes: 20, maxWidthMm: 1030";

        Promise promise = promise(tiny, enquiry);

        assertThat(promise.date()).isEqualTo(Tiny.date(1));
        // Each tonne pays 2 for the grade, and no longer 5 as surplus and 3 for waiting.
        assertThat(promise.addedCost()).isEqualTo(20 * (2 - 5 - 3));
        assertThat(promise(tiny, enquiry + ", exactGrade: true").notSooner())
                .extracting(Reason::cause)
                .containsExactly(Reason.Kind.TOO_LITTLE_DEMAND);
        assertThat(promise(tiny, enquiry + ", slabThicknessMm: 250").notSooner())
                .extracting(Reason::cause)
                .containsExactly(Reason.Kind.NO_CASTER);
        assertThatThrownBy(() -> promise(tiny, enquiry + ", minWidthMm: 1010"))
                .hasMessageContaining("minWidthMm: 1010 is more than widthMm");
    }

    @Test
    void materialThatOtherOrdersUseUpIsNamedWithNoProof() throws BadInputException {
        Promise promise = promise(
                Cases.withAlloy(10).set("/supplies/1/tonnes", "0").order("X1000", 100, 1),
                "grade: 'X', widthMm: 1100, tonnes: 100");

        assertThat(promise.date()).isNull();
        assertThat(promise.earliestProven()).isFalse();
        assertThat(promise.notSooner())
                .singleElement()
                .matches(reason -> reason.cause() == Reason.Kind.MATERIAL_SHORT && !reason.proven());
    }

    @Test
    void whereOrdersShareSteelAnEnquiryStillGetsADateThatMakesNoneLater() throws BadInputException {
        Problem problem =
                RealBookGenerator.generate("p", new RealBookGenerator.Shape(200, 8, 60, 2, 10, 0.7), Tiny.NOW, 2);
        // An alloy may be used up, and then no date is the right answer.
        Grade plain = problem.plant().grades().stream()
                .filter(grade -> grade.uses().size() == 1)
                .findFirst()
                .orElseThrow();

        Promise promise = Promise.of(
                new PlannedPlant(problem).sandbox(),
                Tiny.json("{grade: '%s', widthMm: 1240, maxWidthMm: 1300, tonnes: 500}".formatted(plain.id())),
                PlannedPlant.EFFORT);

        assertThat(promise.date()).isNotNull();
        assertThat(promise.trial().difference().laterCount()).isZero();
    }

    @Test
    void aBadEnquiryIsRefusedWithEveryFault() {
        assertThatThrownBy(() -> promise(plant(), "grade: 'Q', widthMm: 1000, tonnes: 0, grup: 'x'"))
                .hasMessageContainingAll(
                        "grade: \"Q\" is not a grade", "tonnes: must be more than 0", "grup: is not a known field");
    }

    @Test
    void onAGeneratedPlantAPromiseMakesNoOrderLater() throws BadInputException {
        Problem problem = PlantGenerator.generate("p", new PlantGenerator.Shape(300, 3, 8, 20, 0.8), Tiny.NOW, 1);
        Order like = problem.orders().get(0);

        Promise promise = Promise.of(
                new PlannedPlant(problem).sandbox(),
                Json.object()
                        .put("grade", like.pattern().grade())
                        .put("widthMm", like.pattern().widthMm())
                        .put("tonnes", 500),
                PlannedPlant.EFFORT);

        assertThat(promise.date()).isNotNull();
        assertThat(promise.trial().difference().laterCount()).isZero();
        assertThat(promise.trial().difference().after().orders()).isEqualTo(301);
    }
}
