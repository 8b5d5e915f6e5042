package io.tundish.testing;

import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Sequence;
import java.util.List;

/**
 * Gives a {@link Tiny} problem a second caster and a melt shop. A heat takes 60 minutes in the converter BOF, and one of grade Y
 * then 30 in the degasser RH. A transfer takes 10 minutes, and a ladle may wait 20, at 2 a minute. An unfed heat costs 9,000.
 */
public final class TinyShop {
    private TinyShop() {}

    public static Tiny tiny() {
        return new Tiny()
                .set("/plant/casters", "[{id: 'C1', minutesPerHeat: 100}, {id: 'C2', minutesPerHeat: 100}]")
                .set("/plant/meltShop", """
                        {stations: [{id: 'BOF', stage: 'converter'}, {id: 'RH', stage: 'degasser'}],
                         routes: [{grades: ['Y'], steps: [{stage: 'converter', minutes: 60}, {stage: 'degasser', minutes: 30}]},
                                  {steps: [{stage: 'converter', minutes: 60}]}],
                         transferMinutes: 10, maxWaitMinutes: 20, waitCost: 2, unfedCost: 9000}""");
    }

    /** A heat with its converter's step from a minute. */
    public static Heat blown(String sequence, int number, int start) {
        return new Heat(sequence, number, List.of(new HeatStep("BOF", Tiny.at(start), Tiny.at(start + 60))));
    }

    public static Sequence onC2(Sequence sequence) {
        return new Sequence(sequence.id(), "C2", sequence.start(), sequence.end(), sequence.segments());
    }
}
