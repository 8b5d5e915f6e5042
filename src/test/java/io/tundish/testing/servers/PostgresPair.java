package io.tundish.testing.servers;

import java.io.IOException;

/** A primary with a synchronous standby. Whoever holds an address of the primary moves it. */
public final class PostgresPair implements AutoCloseable {
    private Postgres primary;
    private Postgres standby;

    public PostgresPair(boolean smallDisks) throws IOException {
        primary = new Postgres(smallDisks);
        standby = new Postgres(smallDisks);
        primary.create();
        primary.append("postgresql.conf", "synchronous_standby_names = '*'");
        primary.reload();
        standby.cloneFrom(primary);
    }

    public Postgres primary() {
        return primary;
    }

    public Postgres standby() {
        return standby;
    }

    /** The two change roles in order, and the old primary is back as a standby. */
    public void switchOver() throws IOException {
        primary.stop();
        promote();
        standby.follow(primary);
    }

    /** The primary crashes, and comes back as a new copy of the other. */
    public void failOver() throws IOException {
        primary.abort();
        promote();
        standby.cloneFrom(primary);
    }

    private void promote() {
        Postgres old = primary;
        primary = standby;
        standby = old;
        primary.promote();
    }

    @Override
    public void close() {
        try (Postgres last = standby) {
            primary.close();
        }
    }
}
