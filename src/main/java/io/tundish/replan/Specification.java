package io.tundish.replan;

import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.SlabLimits;
import io.tundish.model.Steel;
import io.tundish.model.Suitability;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What an order asked of its slabs when it got some. The books keep it, since the order may change or go. */
record Specification(Pattern pattern, SlabLimits limits) {

    static Specification of(Order order) {
        return new Specification(order.pattern(), order.limits());
    }

    /** The one that an entry for this steel stands for, given what it has {@link #stored}. */
    static Specification restored(@Nullable Specification stored, Steel steel) {
        return stored != null ? stored : new Specification(steel.pattern(), SlabLimits.NONE);
    }

    /** Null if it asks for the steel's pattern and nothing more, so that such entries stay short. */
    @Nullable
    Specification stored(Steel steel) {
        return equals(restored(null, steel)) ? null : this;
    }

    Need need(Suitability suitability) {
        return suitability.needOf(new Order("", pattern, 0, LocalDate.EPOCH, null, 1).withLimits(limits));
    }
}
