package io.tundish.replan.ledger;

import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.SlabLimits;
import io.tundish.model.Steel;
import io.tundish.model.Suitability;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What an order asked of its slabs when it got some. The ledger keeps it, since the order may change or go. */
public record OrderSpecification(Pattern pattern, SlabLimits limits) {

    static OrderSpecification of(Order order) {
        return new OrderSpecification(order.pattern(), order.limits());
    }

    /** The one that an entry for this steel stands for, given what it has {@link #stored}. */
    static OrderSpecification restored(@Nullable OrderSpecification stored, Steel steel) {
        return stored != null ? stored : new OrderSpecification(steel.pattern(), SlabLimits.NONE);
    }

    /** Null if it asks for the steel's pattern and nothing more, so that such entries stay short. */
    @Nullable
    OrderSpecification stored(Steel steel) {
        return equals(restored(null, steel)) ? null : this;
    }

    Need need(Suitability suitability) {
        return suitability.needOf(new Order("", pattern, 0, LocalDate.EPOCH, null, 1).withLimits(limits));
    }
}
