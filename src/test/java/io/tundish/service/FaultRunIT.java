package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Injects faults into a {@link Cluster} under steady traffic, and checks after each that nothing is lost, doubled or
 * invalid. By default it injects each kind once; {@code -Dfaults=100} and {@code -Dseed=N} make it the long run.
 */
@Order(1)
@Tag("slow")
class FaultRunIT {
    private enum Fault {
        KILL_IN_INTAKE,
        KILL_IN_A_SOLVE,
        KILL_BEFORE_SEND,
        BROKER_RESTART,
        DATABASE_OUTAGE,
        REBALANCE,
        FREEZE,
        REPLAY,
        KILL_AT_RANDOM,
        DATABASE_RESTART
    }

    private static final int FAULTS = Integer.getInteger("faults", Fault.values().length);
    private static final long SEED = Long.getLong("seed", 1);
    private static final Duration OUTAGE = Duration.ofSeconds(FAULTS > Fault.values().length ? 60 : 5);
    private static final String FACTS = "select plant, kind, id, version, body, as_of from fact order by 1, 2, 3";

    private final Random random = new Random(SEED);
    private final List<Long> takeoverMillis = new ArrayList<>();
    private final List<Long> stopMillis = new ArrayList<>();
    private Cluster cluster;
    private Installation tundish;
    private Traffic traffic;
    private EventAuditor auditor;
    private long replayed;

    @Test
    void noFaultLosesAFactOrPublishesAWrongPlan() throws Exception {
        Map<String, String> settings = Map.of(
                "TUNDISH_CLOCK_START",
                "",
                "tundish.solve.time",
                "0.3s",
                "tundish.solve.concurrency",
                "1",
                "tundish.solve.quiet-time",
                "0.5s",
                "tundish.solve.quarantine",
                "5s",
                "tundish.health.stall",
                "30s");
        try (Cluster started = new Cluster(settings)) {
            cluster = started;
            tundish = cluster.tundish;
            cluster.start();
            try (Traffic events = new Traffic(tundish, SEED);
                    EventAuditor reader = new EventAuditor(tundish)) {
                traffic = events;
                auditor = reader;
                checkAtRest();
                int number = 0;
                for (Fault fault : faults()) {
                    long began = System.nanoTime();
                    traffic.flow();
                    hold(Duration.ofMillis(random.nextInt(500, 2500)));
                    inject(fault);
                    checkAtRest();
                    System.out.printf("%3d  %-16s %5.1f s%n", ++number, fault, millisSince(began) / 1000.0);
                }
                compareWithAFaultFreeRun();
            }
        }
        System.out.printf(
                "%d faults, %d plan versions, %d of them sent twice%nFrom a kill to every plant's next answer (ms): %s%nFrom SIGTERM to the exit (ms): %s%n",
                FAULTS,
                auditor.versions,
                auditor.repeats,
                takeoverMillis.stream().sorted().toList(),
                stopMillis.stream().sorted().toList());
    }

    /** Rounds of every kind, shuffled. Only every third round has the long outage. */
    private List<Fault> faults() {
        List<Fault> faults = new ArrayList<>();
        for (int round = 0; faults.size() < FAULTS; round++) {
            boolean outage = round % 3 == 0;
            List<Fault> kinds = Arrays.stream(Fault.values())
                    .filter(kind -> outage || kind != Fault.DATABASE_OUTAGE)
                    .limit(FAULTS - faults.size())
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(kinds, random);
            faults.addAll(kinds);
        }
        return faults;
    }

    private void inject(Fault fault) throws Exception {
        switch (fault) {
            case KILL_AT_RANDOM -> kill(random.nextInt(2), () -> {});
            case KILL_IN_A_SOLVE -> kill(awaitHolder("strikes > 0"), () -> {});
            case KILL_BEFORE_SEND -> kill(awaitHolder("plant in (select plant from outbox)"), () -> {});
            case KILL_IN_INTAKE -> killInIntake();
            case BROKER_RESTART -> restartBroker();
            case DATABASE_RESTART -> {
                cluster.stopDatabase();
                cluster.startDatabase();
            }
            case DATABASE_OUTAGE -> {
                cluster.stopDatabase();
                try {
                    assertUnreadyButLive(OUTAGE);
                } finally {
                    cluster.startDatabase();
                }
            }
            case REBALANCE -> {
                int replica = random.nextInt(2);
                long began = System.nanoTime();
                assertThat(cluster.replicas[replica].stop()).isZero();
                stopMillis.add(millisSince(began));
                assertThat(tundish.number("select count(*) from lease where holder like '%/"
                                + cluster.replicas[replica].pid() + "'"))
                        .isZero();
                cluster.launch(replica);
            }
            case FREEZE -> {
                TundishProcess frozen = cluster.replicas[awaitHolder("plant in (select plant from outbox)")];
                frozen.signal("STOP");
                try {
                    awaitAnswers();
                } finally {
                    frozen.signal("CONT");
                }
            }
            case REPLAY -> replayed += tundish.number("""
                    with old as (select * from intake_offset order by topic for update),
                    reset as (update intake_offset o set next_offset = 0 from old where o.topic = old.topic)
                    select sum(next_offset) from old""");
        }
    }

    /** The replica is held in its transaction, with its offsets written but not its facts. */
    private void killInIntake() throws SQLException {
        try (Connection holder = tundish.connect();
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute("lock table fact in share mode");
            long replica = await().until(
                            () -> tundish.number(
                                    "select cast(application_name as int) from pg_stat_activity where wait_event_type = 'Lock' and query like '%insert into fact%'"),
                            found -> found >= 0);
            kill((int) replica, holder::rollback);
        }
    }

    private interface Step {
        void run() throws SQLException;
    }

    /** It is started again at once, as Kubernetes would. */
    private void kill(int replica, Step then) throws SQLException {
        long began = System.nanoTime();
        cluster.replicas[replica].kill();
        then.run();
        cluster.launch(replica);
        awaitAnswers();
        takeoverMillis.add(millisSince(began));
    }

    private void restartBroker() throws IOException {
        if (random.nextBoolean()) {
            cluster.broker.kill();
        } else {
            cluster.broker.stop();
        }
        assertUnreadyButLive(Duration.ZERO);
        cluster.broker.start();
        cluster.broker.awaitUp();
    }

    private void assertUnreadyButLive(Duration during) {
        await().until(() -> cluster.bothAnswer("ready", 503));
        hold(during);
        assertThat(cluster.bothAnswer("live", 200)).isTrue();
    }

    private int awaitHolder(String condition) {
        return await().pollInterval(Duration.ofMillis(2))
                .until(() -> cluster.holderOf(condition), replica -> replica >= 0);
    }

    private void awaitAnswers() {
        String marker = traffic.mark();
        await().until(() -> auditor.hasSeenInEveryPlant(marker));
    }

    private void checkAtRest() throws Exception {
        cluster.awaitReady();
        await().alias("the replicas share the plants")
                .until(() -> tundish.number("select count(distinct holder) from lease") == 2);
        awaitAnswers();
        long records = traffic.pause();
        await().untilAsserted(() -> assertThat(tundish.number("select sum(next_offset) from intake_offset"))
                .isEqualTo(records));
        assertThat(tundish.number("select sum(unknown_fields) from plant"))
                .as("each record applies once")
                .isEqualTo(records + replayed);
        traffic.assertFactsAreStored();
        await().untilAsserted(() -> {
            assertThat(tundish.number("select count(*) from lease where not settled"))
                    .isZero();
            auditor.assertTopicsMatchThePlans();
        });
        assertThat(cluster.bothAnswer("live", 200)).isTrue();
    }

    private void compareWithAFaultFreeRun() throws Exception {
        cluster.killReplicas();
        try (Installation quiet = cluster.installation("quiet")) {
            quiet.start(Map.of());
            traffic.sendAllAgainTo(quiet);
            long records = traffic.pause();
            await().until(() -> quiet.number("select sum(next_offset) from intake_offset") == records);
            assertThat(tundish.rows(FACTS)).isNotEmpty().isEqualTo(quiet.rows(FACTS));
        }
    }

    /** For how long a fault or a quiet spell lasts; no wait for a result. */
    private static void hold(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    private static long millisSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1_000_000;
    }
}
