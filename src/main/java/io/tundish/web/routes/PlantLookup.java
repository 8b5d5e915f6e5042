package io.tundish.web.routes;

import io.tundish.files.Json;
import io.tundish.published.StoredPlan;
import io.tundish.published.StoredState;
import io.tundish.replan.Sandbox;
import io.tundish.replan.runtime.HorizonSettings;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.store.intake.FactStore;
import io.tundish.store.intake.PlantSummary;
import io.tundish.store.plans.PlanStore;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.time.Clock;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Finds what a route's parameters name, or refuses the request. */
@Singleton
class PlantLookup {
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
        StoredState state = plans.state(plant);
        return Sandbox.of(facts.all(plant), state, clock.instant(), horizon.requireReports());
    }

    Snapshot snapshot(String plant) {
        // Read first, so that the facts are no older than the ledger.
        StoredState state = plans.state(plant);
        return Snapshot.of(facts.all(plant), state, clock.instant(), horizon.requireReports());
    }
}
