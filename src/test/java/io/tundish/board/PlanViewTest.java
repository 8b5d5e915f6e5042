package io.tundish.board;

import static io.tundish.testing.Tiny.cast;
import static io.tundish.testing.Tiny.give;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.files.BadInputException;
import io.tundish.model.Allocation;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import io.tundish.testing.Tiny;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanViewTest {
    private final Problem problem = new Tiny()
            .set("/plant/groups", "[{id: 'mill', tonnesPerDay: 500}]")
            .set("/plant/widthChange", "{cost: 5}")
            .set("/plant/materials", "[{id: 'alloy'}]")
            .set("/plant/grades/0/uses", "{alloy: 0.1}")
            .set("/supplies", "[{id: 's', material: 'alloy', date: '2027-03-01', tonnes: 30}]")
            .order("X1000", 100, 1, "group: 'mill'")
            .order("Y1000", 100, 1)
            .order("Z1000", 30, 2)
            .order("Z1000", 30, 9)
            .problem();
    private final Sequence first = cast("a", 0, "2X1000", "1X1100");
    private final PlanView view = view(first, cast("b", Tiny.DAY, "2Y1000"));

    private PlanView view(Sequence... sequences) {
        return PlanView.of(
                new PlanVersion(
                        1,
                        problem,
                        Map.of("a", SequenceState.PINNED),
                        new Plan(List.of(sequences), List.of(give("o1", "a", 100), give("o2", sequences[1].id(), 100))),
                        List.of()),
                0.1);
    }

    private List<String> ids(String search, String status, String sequence, String sort) throws BadInputException {
        return new OrderQuery("", search, status, sequence, sort, 0, 10)
                .in(view).orders().stream().map(OrderRow::id).toList();
    }

    @Test
    void theBoardHasSegmentTimesChangeoversAndFlows() {
        Board board = view.board();

        assertThat(board.sequences())
                .extracting(Bar::state, Bar::changeoverMinutes)
                .containsExactly(tuple("pinned", 0), tuple("planned", 60));
        assertThat(board.sequences().get(0).segments())
                .extracting(Bar.BarSegment::end)
                .containsExactly(Tiny.at(200), Tiny.at(300));
        assertThat(board.materials())
                .containsExactly(new Flow("alloy", true, List.of(15.0, 15.0, 15.0), List.of(30.0, 30.0, 30.0)));
        assertThat(board.groups())
                .containsExactly(new Flow("mill", false, List.of(100.0, 0.0, 0.0), List.of(500.0, 500.0, 500.0)));
        assertThat(view.orders())
                .extracting(OrderRow::status, OrderRow::lateTonneDays)
                .containsExactly(
                        tuple("on-time", 0.0), tuple("late", 100.0), tuple("unmet", 60.0), tuple("later", 0.0));
        assertThat(board.figures().shortageTonneDays()).isEqualTo(160);
    }

    @Test
    void anOrderShowsItsRangeAndItsSteelAndBetterGradesJoinTheirFamily() {
        Problem ranged = new Tiny()
                .set("/plant/widthRange", "{widerMm: 50}")
                .set("/plant/grades/0/serves", "[{grade: 'Z'}]")
                .set("/plant/casters/0/thicknessMm", "220")
                .order("Z1000", 100, 1, "minWidthMm: 990")
                .problem();
        Plan plan =
                new Plan(List.of(cast("a", 0, "2X1040")), List.of(new Allocation("o1", "a", 100_000, "X", 1040, null)));

        PlanView shown = PlanView.of(PlanVersion.ofFiles(ranged, plan), null);

        assertThat(shown.orders())
                .extracting(OrderRow::minWidthMm, OrderRow::maxWidthMm, OrderRow::sources)
                .containsExactly(tuple(990, 1050, List.of(new OrderRow.Source("a", 100, "X", 1040, 220, true))));
        assertThat(shown.board().gradeFamilies()).containsExactly(List.of("Z", "X"), List.of("Y"));
        assertThat(shown.board().unplanned()).isNull();
    }

    @Test
    void ordersAreSearchedFilteredSortedAndPaged() throws BadInputException {
        assertThat(ids("MILL 1000", "", "", "id")).containsExactly("o1");
        assertThat(ids("", "late,unmet", "", "lateTonneDays")).containsExactly("o3", "o2");
        assertThat(ids("", "", "b", "id")).containsExactly("o2");
        assertThat(ids("z", "", "", "-due")).containsExactly("o4", "o3");
        assertThat(new OrderQuery("", "", "", "", "id", 1, 2).in(view).orders())
                .extracting(OrderRow::id)
                .containsExactly("o2", "o3");
        assertThatThrownBy(() -> ids("", "", "", "size")).hasMessageContaining("sort: \"size\"");
    }

    @Test
    void aDifferenceNamesTheSequencesAndTheOrdersThatChange() {
        PlanDifference difference =
                PlanDifference.between(view, view(cast("a", 10, "2X1000", "1X1100"), cast("c", 600, "2Y1000")));

        assertThat(difference.sequences())
                .extracting(PlanDifference.SequenceChange::id, PlanDifference.SequenceChange::kind)
                .containsExactly(tuple("a", "changed"), tuple("c", "added"), tuple("b", "dropped"));
        assertThat(difference.sooner())
                .extracting(change -> change.after().id())
                .containsExactly("o2");
        assertThat(difference.later()).isEmpty();
    }
}
