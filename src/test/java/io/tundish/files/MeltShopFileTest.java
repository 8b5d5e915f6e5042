package io.tundish.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.model.Heat;
import io.tundish.model.MeltShopWarnings;
import io.tundish.model.Problem;
import io.tundish.testing.Tiny;
import io.tundish.testing.TinyShop;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A melt shop in a problem file: read back whole, or refused with the place and the cause. */
class MeltShopFileTest {
    private final Tiny tiny = TinyShop.tiny();

    private void assertFaults(String... faults) {
        assertThatThrownBy(() -> ProblemFile.read(tiny.tree()))
                .isInstanceOfSatisfying(
                        BadInputException.class, bad -> assertThat(bad.faults()).containsExactly(faults));
    }

    @Test
    void theShopItsOutagesAndItsBegunHeatsComeBack() throws BadInputException {
        Problem problem = tiny.set("/plant/meltShop/transfers", "[{from: 'RH', to: 'C2', minutes: 15}]")
                .outage(0, 60, "station: 'RH'")
                .fixed(Tiny.cast("s", 50, "2X1000"))
                .problem()
                .withFixedHeats(List.of(TinyShop.blown("s", 1, -20), new Heat("s", 2, List.of())));

        assertThat(ProblemFile.read(ProblemFile.write(problem), path -> {
                    throw new AssertionError(path);
                }))
                .isEqualTo(problem);
    }

    @Test
    void aGradeWithNoRouteAndAStageWithNoStationAreRefused() {
        tiny.set("/plant/meltShop/routes", "[{grades: ['Y'], steps: [{stage: 'furnace', minutes: 30}]}]");

        assertFaults(
                "plant.meltShop.routes[0].steps[0].stage: no station has the stage \"furnace\"; add one to meltShop.stations",
                "plant.meltShop.routes: has no route for \"X\", \"Z\"; name each grade in a route, or end with a route that has no grades");
    }

    @Test
    void anUnknownStationIsRefused() {
        tiny.set("/plant/meltShop/transfers", "[{from: 'BOF', to: 'C9', minutes: 5}]")
                .outage(0, 60, "station: 'VD'");

        assertFaults(
                "plant.meltShop.transfers[0].to: \"C9\" is not a station or caster of this plant",
                "outages[0].station: \"VD\" is not a station of this plant");
    }

    @Test
    void aBegunHeatMustBeOneOfAFixedSequence() {
        tiny.fixed(Tiny.cast("s", 50, "2X1000"))
                .set("/fixedHeats", "[{sequence: 't', number: 1}, {sequence: 's', number: 3}]");

        assertFaults(
                "fixedHeats[0].sequence: \"t\" is not a fixed sequence",
                "fixedHeats[1].number: 3 is more than the sequence's 2 heats");
    }

    @Test
    void routesThatAreProbablyNotMeantGetAWarning() {
        assertThat(MeltShopWarnings.of(tiny.problem().plant())).isEmpty();
        tiny.set(
                "/plant/meltShop/routes",
                "[{grades: ['y'], steps: []}, {steps: [{stage: 'converter', minutes: 101}]}, {grades: ['Y'], steps: []}, {steps: []}]");

        assertThat(MeltShopWarnings.of(tiny.problem().plant()))
                .satisfiesExactly(
                        misspelt -> assertThat(misspelt).startsWith("meltShop.routes[0]: \"y\" is not a grade"),
                        slow -> assertThat(slow).contains("routes[1]", "cannot keep up with any caster", "X, Y, Z"),
                        shadowed -> assertThat(shadowed).startsWith("meltShop.routes[2]: \"Y\" takes an earlier route"),
                        unused -> assertThat(unused).startsWith("meltShop.routes[3]: no grade takes it"));
    }
}
