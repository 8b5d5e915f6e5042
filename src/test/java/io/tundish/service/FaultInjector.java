package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.testing.servers.Forwarder.Network.BLACK_HOLE;
import static io.tundish.testing.servers.Forwarder.Network.CUT;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.stream.topics.Topic;
import io.tundish.stream.topics.Topics;
import io.tundish.testing.TundishProcess;
import io.tundish.testing.servers.Forwarder;
import io.tundish.testing.servers.KafkaCluster;
import io.tundish.testing.servers.Postgres;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;

/** Brings about each {@link Fault}, ends it, and times what the replicas do meanwhile. */
final class FaultInjector {
    /** Longer than any timeout that decides readiness, so that a replica which turns ready again too soon is seen. */
    private static final Duration SPELL = Duration.ofSeconds(12);

    /** Milliseconds, by what was timed and in which fault. */
    final Map<String, List<Long>> timings = new TreeMap<>();

    /** How many records have been read a second time. */
    long replayed;

    private final ReplicatedStack stack;
    private final Installation tundish;
    private final Replicas replicas;
    private final RandomGenerator random;
    private final Duration outage;
    private final Runnable awaitAnswers;
    private Fault current;

    private interface Step {
        void run() throws Exception;
    }

    /** {@code awaitAnswers} sends every plant an order, and returns once all have published it. */
    FaultInjector(ReplicatedStack stack, RandomGenerator random, Duration outage, Runnable awaitAnswers) {
        this.stack = stack;
        this.tundish = stack.tundish;
        this.replicas = stack.replicas;
        this.random = random;
        this.outage = outage;
        this.awaitAnswers = awaitAnswers;
    }

    void inject(Fault fault) throws Exception {
        current = fault;
        int replica = random.nextInt(Replicas.COUNT);
        Postgres primary = stack.database.primary();
        Postgres standby = stack.database.standby();
        switch (fault) {
            case KILL_AT_RANDOM -> kill(replica, () -> {});
            case KILL_IN_A_SOLVE -> kill(awaitHolder("strikes > 0"), () -> {});
            case KILL_BEFORE_SEND -> kill(awaitHolder("plant in (select plant from outbox)"), () -> {});
            case KILL_IN_INTAKE -> killInIntake();
            case REBALANCE -> {
                time(
                        "From SIGTERM to the exit",
                        () -> assertThat(replicas.get(replica).stop()).isZero());
                assertThat(tundish.number("select count(*) from lease where holder like '%/"
                                + replicas.get(replica).pid() + "'"))
                        .isZero();
                replicas.launch(replica);
            }
            case FREEZE -> {
                TundishProcess frozen = replicas.get(awaitHolder("plant in (select plant from outbox)"));
                frozen.signal("STOP");
                try {
                    awaitAnswers.run();
                } finally {
                    frozen.signal("CONT");
                }
            }
            case REPLAY -> replayed += tundish.number("""
                    with old as (select * from intake_offset order by topic for update),
                    reset as (update intake_offset o set next_offset = 0 from old where o.topic = old.topic)
                    select sum(next_offset) from old""");

            case BROKERS_RESTART ->
                blockWrites(
                        replicas,
                        () -> stack.kafka.brokers().forEach(KafkaCluster.Broker::kill),
                        Duration.ZERO,
                        () -> stack.kafka.brokers().forEach(KafkaCluster.Broker::start));
            case LEADER_LOST ->
                loseBroker(
                        leaderOf(List.of(Topic.ORDERS, Topic.SCHEDULE, Topic.VERSIONS)
                                .get(random.nextInt(3))),
                        KafkaCluster.Broker::kill);
            case COORDINATOR_LOST -> loseBroker(coordinatorOfARelay(), KafkaCluster.Broker::kill);
            case BROKER_DISK_FULL ->
                loseBroker(leaderOf(Topic.PLANS), broker -> {
                    await().until(() -> {
                        broker.disk.fill();
                        return !broker.isRunning();
                    });
                    broker.disk.free();
                });
            case KAFKA_CUT -> breakNetwork(replica, stack.kafka.linksOf(replica), CUT, awaitAnswers::run);
            case KAFKA_BLACK_HOLE -> breakNetwork(replica, stack.kafka.linksOf(replica), BLACK_HOLE, awaitAnswers::run);
            case DATABASE_CUT -> breakNetwork(replica, stack.databaseLinksOf(replica), CUT, () -> {});
            case DATABASE_BLACK_HOLE -> breakNetwork(replica, stack.databaseLinksOf(replica), BLACK_HOLE, () -> {});
            case DATABASE_RESTART -> {
                primary.stop();
                primary.start();
            }
            case DATABASE_OUTAGE -> blockWrites(replicas, primary::stop, outage, primary::start);
            case SWITCH_OVER -> blockWrites(replicas, stack.database::switchOver, SPELL, stack::moveAddress);
            case FAIL_OVER -> blockWrites(replicas, stack.database::failOver, Duration.ZERO, stack::moveAddress);
            case DATABASE_FREEZE ->
                blockWrites(replicas, () -> primary.signalAll("STOP"), SPELL, () -> primary.signalAll("CONT"));
            case STANDBY_LOST -> blockWrites(replicas, standby::abort, SPELL, standby::start);
            case DATABASE_DISK_FULL ->
                blockWrites(replicas, primary.disk::fill, SPELL, () -> {
                    primary.disk.free();
                    // With no room for its log, PostgreSQL has given up.
                    if (!primary.isRunning()) {
                        primary.start();
                    }
                });
        }
        stack.repairKafka();
    }

    /** The replicas must turn unready and stay live for as long as the fault lasts, and then go on with no restart. */
    private void blockWrites(Iterable<TundishProcess> affected, Step begin, Duration lasts, Step end) throws Exception {
        ReadinessWatch readiness = new ReadinessWatch(affected);
        begin.run();
        readiness.awaitUnreadyButLive();
        hold(lasts);
        note("Ready, though it could not write", readiness.stopMillis());
        end.run();
        time("From the fault's end to every plant's next answer", awaitAnswers::run);
    }

    private void breakNetwork(int replica, List<Forwarder> links, Forwarder.Network state, Step meanwhile)
            throws Exception {
        blockWrites(
                List.of(replicas.get(replica)),
                () -> {
                    links.forEach(link -> link.set(state));
                    meanwhile.run();
                },
                SPELL,
                () -> links.forEach(link -> link.set(Forwarder.Network.WORKS)));
        replicas.awaitReady();
        links.forEach(Forwarder::dropSilent);
    }

    private interface BrokerFault {
        void hit(KafkaCluster.Broker broker) throws Exception;
    }

    /** Plans must flow on the two brokers that are left. */
    private void loseBroker(int id, BrokerFault fault) throws Exception {
        fault.hit(stack.kafka.brokers().get(id));
        ReadinessWatch readiness = new ReadinessWatch(replicas);
        time("From the loss to every plant's next answer", () -> {
            await().ignoreExceptions()
                    .until(() -> stack.partitions().stream()
                            .allMatch(partition -> partition.isr().stream().noneMatch(node -> node.id() == id)));
            note("Ready, though it could not write", readiness.stopMillis());
            awaitAnswers.run();
        });
    }

    private int leaderOf(Topic topic) {
        String name = tundish.topic(topic);
        return Topics.await(tundish.admin.describeTopics(List.of(name)).allTopicNames())
                .get(name)
                .partitions()
                .get(0)
                .leader()
                .id();
    }

    private int coordinatorOfARelay() {
        List<String> relays = Topics.await(tundish.admin.listTransactions().all()).stream()
                .map(listing -> listing.transactionalId())
                .sorted()
                .toList();
        String relay = relays.get(random.nextInt(relays.size()));
        return Topics.await(tundish.admin.describeTransactions(List.of(relay)).description(relay))
                .coordinatorId();
    }

    /** The replica is held in its transaction, with its offsets written but not its facts. */
    private void killInIntake() throws Exception {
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

    /** It is started again at once, as Kubernetes would. */
    private void kill(int replica, Step then) throws Exception {
        time("From the kill to every plant's next answer", () -> {
            replicas.get(replica).kill();
            then.run();
            replicas.launch(replica);
            awaitAnswers.run();
        });
    }

    private int awaitHolder(String condition) {
        return await().pollInterval(Duration.ofMillis(2))
                .until(() -> replicas.holderOf(condition), replica -> replica >= 0);
    }

    private void time(String what, Step step) throws Exception {
        long began = System.nanoTime();
        step.run();
        note(what, (System.nanoTime() - began) / 1_000_000);
    }

    private void note(String what, long millis) {
        timings.computeIfAbsent(what + ", " + current, any -> new ArrayList<>()).add(millis);
    }

    /** For how long a fault or a quiet spell lasts; no wait for a result. */
    static void hold(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }
}
