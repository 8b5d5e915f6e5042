package io.tundish.web.routes;

import io.tundish.facts.Fact;
import io.tundish.facts.FactSet;
import io.tundish.files.Json;
import io.tundish.published.PlanVersion;
import io.tundish.published.StoredPlan;
import io.tundish.replan.Sandbox;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.runtime.HorizonSettings;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.store.intake.FactStore;
import io.tundish.store.intake.PlantSummary;
import io.tundish.store.plans.PlanStore;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Finds what a route's parameters name, or refuses the request. */
@Singleton
class PlantLookup {
    /** A version as it is read. A version never changes, so it cannot go stale. */
    record Version(PlanVersion plan, double gap, boolean optimal) {}

    private record KnownFacts(long revision, FactSet facts) {}

    record Key(String plant, long version) {}

    private final Recent<Key, Version> versions = new Recent<>(4);
    private final Recent<String, KnownFacts> factsByPlant = new Recent<>(2);
    private final FactStore facts;
    private final PlanStore plans;
    private final HorizonSettings horizon;
    private final Clock clock;

    PlantLookup(FactStore facts, PlanStore plans, HorizonSettings horizon, Clock clock) {
        this.facts = facts;
        this.plans = plans;
        this.horizon = horizon;
        this.clock = clock;
    }

    PlantSummary known(String plant) {
        // No id holds a control character, and PostgreSQL would refuse to look for a NUL.
        Optional<PlantSummary> found =
                plant.chars().anyMatch(Character::isISOControl) ? Optional.empty() : facts.plant(plant);
        return found.orElseThrow(
                () -> new NotFoundException("No event has arrived for the plant " + Json.quoted(plant)));
    }

    long currentVersion(String plant) {
        long current = known(plant).planVersion();
        if (current == 0) {
            throw new NotFoundException(
                    "The plant " + Json.quoted(plant) + " has no plan yet; its facts route shows what is waiting");
        }
        return current;
    }

    StoredPlan stored(String plant, @Nullable String planVersion) {
        OptionalLong asked = Page.whole("planVersion", planVersion);
        long current = currentVersion(plant);
        long version = asked.orElse(current);
        return plans.find(plant, version)
                .orElseThrow(() -> new NotFoundException("The plant " + Json.quoted(plant)
                        + (version < current ? " no longer keeps plan version " : " has no plan version ") + version
                        + "; the current one is " + current));
    }

    /** A copy of the plant as it stands, to try things on. */
    Sandbox sandbox(String plant) {
        currentVersion(plant);
        // Read first, so that the facts are no older than the ledger.
        PlanStore.Head head = plans.head(plant);
        Version last = version(plant, head.version());
        return Sandbox.of(
                factsOf(plant), last.plan(), last.optimal(), head.ledger(), clock.instant(), horizon.requireReports());
    }

    Version version(String plant, long number) {
        return versions.get(new Key(plant, number), () -> {
            StoredPlan stored = stored(plant, String.valueOf(number));
            return new Version(
                    PlanVersion.of(stored), stored.claims().path("gap").asDouble(), stored.isOptimal());
        });
    }

    /** Only what has changed since the last question is fetched and read. */
    private FactSet factsOf(String plant) {
        long revision = known(plant).revision();
        KnownFacts before = factsByPlant
                .get(plant)
                .filter(known -> known.revision() <= revision)
                .orElse(new KnownFacts(0, FactSet.EMPTY));
        FactStore.Changes changes = facts.changes(plant, before.revision());
        FactSet now = before.facts().with(changes.update().facts());
        Optional<Instant> first =
                now.stored().values().stream().map(Fact::receivedAt).min(Comparator.naturalOrder());
        if (before.revision() > 0
                && (now.stored().size() != changes.count()
                        || !first.equals(Optional.ofNullable(changes.firstArrival())))) {
            changes = facts.changes(plant, 0);
            now = FactSet.EMPTY.with(changes.update().facts());
        }
        return factsByPlant
                .put(plant, new KnownFacts(changes.update().revision(), now))
                .facts();
    }

    Snapshot snapshot(String plant) {
        // Read first, so that the facts are no older than the ledger.
        PlanStore.Head head = plans.head(plant);
        String ledger = head.ledger();
        PlanVersion last =
                head.version() == 0 ? null : version(plant, head.version()).plan();
        return Snapshot.of(
                factsOf(plant).read(),
                ledger == null ? ProductionLedger.EMPTY : ProductionLedger.read(ledger),
                last,
                clock.instant(),
                horizon.requireReports());
    }
}
