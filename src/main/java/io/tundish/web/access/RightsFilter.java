package io.tundish.web.access;

import io.tundish.files.Json;
import io.tundish.files.Words;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Holds the caller's rights against what the route {@link RequiresRole}, for the very plant that the route will be given. */
class RightsFilter {
    private final Caller caller;

    RightsFilter(Caller caller) {
        this.caller = caller;
    }

    @ServerRequestFilter
    public void check(ResourceInfo route, UriInfo uri) {
        RequiresRole needs = route.getResourceMethod().getAnnotation(RequiresRole.class);
        if (needs == null) {
            throw caller.refused("This route is open to no role");
        }
        String plant =
                needs.everywhere() ? Rights.ANY_PLANT : uri.getPathParameters().getFirst("plant");
        Rights rights = caller.rights();
        if (plant == null ? !rights.allowSomewhere(needs.value()) : !rights.allow(needs.value(), plant)) {
            throw caller.refused("This needs the role " + Words.of(needs.value()) + " for "
                    + (plant == null
                            ? "a plant"
                            : needs.everywhere() ? "every plant" : "the plant " + Json.quoted(plant)));
        }
    }
}
