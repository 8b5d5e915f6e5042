package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Upgrades a {@link ReplicatedStack} from the first release and then injects faults into it, all under steady traffic. After each it checks
 * that nothing is lost, doubled or invalid. By default it injects each kind once; {@code -Dfaults=100} and {@code -Dseed=N} make it the long
 * run, and {@code -Dkinds=SWITCH_OVER,FAIL_OVER} chooses.
 */
@Order(1)
@Tag("slow")
class FaultRunIT {
    private static final List<Fault> KINDS = Optional.ofNullable(System.getProperty("kinds"))
            .map(names -> Arrays.stream(names.split(",")).map(Fault::valueOf).toList())
            .orElse(List.of(Fault.values()));
    private static final int FAULTS = Integer.getInteger("faults", KINDS.size());
    private static final long SEED = Long.getLong("seed", 1);
    private static final Duration OUTAGE = Duration.ofSeconds(FAULTS > KINDS.size() ? 60 : 5);
    private static final String FACTS = "select plant, kind, id, version, body, as_of from fact order by 1, 2, 3";
    private static final String FIRST_RELEASE = "b54d427";

    private final Random random = new Random(SEED);
    private ReplicatedStack stack;
    private Installation tundish;
    private Replicas replicas;
    private Traffic traffic;
    private EventAuditor auditor;
    private FaultInjector injector;

    @Test
    void noFaultLosesAFactOrPublishesAWrongPlan() throws Exception {
        String release = buildFirstRelease();
        try (ReplicatedStack started = new ReplicatedStack()) {
            stack = started;
            tundish = stack.tundish;
            replicas = stack.replicas;
            injector = new FaultInjector(stack, random, OUTAGE, this::awaitAnswers);
            stack.settings.putAll(Map.of(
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
                    "30s",
                    TundishProcess.OTHER_JAR,
                    release));
            replicas.start();
            try (Traffic events = new Traffic(tundish, SEED);
                    EventAuditor reader = new EventAuditor(tundish)) {
                traffic = events;
                auditor = reader;
                upgrade();
                int number = 0;
                for (Fault fault : faults()) {
                    long began = System.nanoTime();
                    traffic.flow();
                    FaultInjector.hold(Duration.ofMillis(random.nextInt(500, 2500)));
                    injector.inject(fault);
                    checkAtRest();
                    System.out.printf("%3d  %-20s %5.1f s%n", ++number, fault, (System.nanoTime() - began) / 1e9);
                }
                compareWithAFaultFreeRun();
            } finally {
                injector.timings.forEach((what, millis) -> System.out.printf(
                        "%s (ms): %s%n", what, millis.stream().sorted().toList()));
            }
        }
        System.out.printf(
                "%d faults, %d plan versions, %d of them sent twice%n", FAULTS, auditor.versions, auditor.repeats);
    }

    /** From the project's own history, once. */
    private static String buildFirstRelease() {
        Path folder = Path.of("target", "release-" + FIRST_RELEASE).toAbsolutePath();
        Path jar = folder.resolve("target/quarkus-app/quarkus-run.jar");
        if (!Files.exists(jar)) {
            Tools.run(
                    "/bin/sh",
                    "-ec",
                    "mkdir -p \"$1\"; git archive \"$2\" | tar -x -C \"$1\"; cd \"$1\"; ./mvnw -B -q -Dquick package",
                    "sh",
                    folder.toString(),
                    FIRST_RELEASE);
        }
        return jar.toString();
    }

    /** One replica at a time. While both releases run, each plans, and the old one takes the new one's plants back once. */
    private void upgrade() throws Exception {
        traffic.flow();
        awaitSharedPlanning();
        stack.settings.remove(TundishProcess.OTHER_JAR);
        for (int replica : List.of(0, 0, 1)) {
            assertThat(replicas.get(replica).stop()).isZero();
            awaitAnswers();
            replicas.launch(replica);
            awaitSharedPlanning();
            FaultInjector.hold(Duration.ofSeconds(5));
        }
        checkAtRest();
        System.out.println("Upgraded from " + FIRST_RELEASE);
    }

    /** Rounds of every kind, shuffled. Only every third round has the long outage. */
    private List<Fault> faults() {
        List<Fault> faults = new ArrayList<>();
        for (int round = 0; faults.size() < FAULTS; round++) {
            boolean outage = round % 3 == 0;
            List<Fault> kinds = KINDS.stream()
                    .filter(kind -> outage || kind != Fault.DATABASE_OUTAGE)
                    .limit(FAULTS - faults.size())
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(kinds, random);
            faults.addAll(kinds);
        }
        return faults;
    }

    private void awaitSharedPlanning() {
        replicas.awaitReady();
        await().alias("the replicas share the plants")
                .until(() -> tundish.number("select count(distinct holder) from lease") == Replicas.COUNT);
        awaitAnswers();
    }

    private void awaitAnswers() {
        String marker = traffic.mark();
        await().until(() -> auditor.hasSeenInEveryPlant(marker));
    }

    private void checkAtRest() throws Exception {
        awaitSharedPlanning();
        long records = traffic.pause();
        await().untilAsserted(() -> assertThat(tundish.number("select sum(next_offset) from intake_offset"))
                .isEqualTo(records));
        assertThat(tundish.number("select sum(unknown_fields) from plant"))
                .as("each record applies once")
                .isEqualTo(records + injector.replayed);
        traffic.assertFactsAreStored();
        await().untilAsserted(() -> {
            assertThat(tundish.number("select count(*) from lease where not settled"))
                    .isZero();
            auditor.assertTopicsMatchThePlans();
        });
        assertThat(replicas.allAnswer("live", 200)).isTrue();
    }

    private void compareWithAFaultFreeRun() throws Exception {
        replicas.forEach(TundishProcess::kill);
        try (Installation quiet = stack.installation("quiet")) {
            quiet.start(Map.of());
            traffic.sendAllAgainTo(quiet);
            long records = traffic.pause();
            await().until(() -> quiet.number("select sum(next_offset) from intake_offset") == records);
            assertThat(tundish.rows(FACTS)).isNotEmpty().isEqualTo(quiet.rows(FACTS));
        }
    }
}
