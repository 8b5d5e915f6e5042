package io.tundish.replan.runtime;

import io.tundish.store.plans.Lease;

/** The way out for committed plans. */
public interface Publisher {
    /** The highest version of the plant that readers may have seen, or 0. It is known apart from the database. */
    long highestPublished(String plant);

    /** Sends what the outbox holds for the plant, in the background, until it is out or the lease is lost. */
    void send(Lease lease);

    /** Makes the outgoing topics again if they are gone. */
    void restoreTopics();
}
