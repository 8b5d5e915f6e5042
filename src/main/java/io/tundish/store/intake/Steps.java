package io.tundish.store.intake;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.function.Function;

/** Chains the operations of a transaction. */
final class Steps {
    private Steps() {}

    /** One after the other: a session takes one operation at a time. */
    static <T> Uni<Void> inSequence(Collection<T> items, Function<T, Uni<?>> step) {
        return Multi.createFrom()
                .iterable(items)
                .onItem()
                .transformToUniAndConcatenate(item -> step.apply(item).replaceWithVoid())
                .collect()
                .last();
    }
}
