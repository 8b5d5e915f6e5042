package io.tundish.web.access;

import io.tundish.files.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A caller's name, and the plants that the caller may view and plan. */
public record Rights(String name, Set<String> views, Set<String> plans) {
    static final String ANY_PLANT = "*";

    /** Those of whoever reaches a service that has no sign-in. */
    static final Rights LOCAL = new Rights("local", Set.of(), Set.of(ANY_PLANT));

    /** A role holds for the plant after its colon, as in {@code planner:works}, or else for the plants listed. */
    static Rights of(String name, Set<String> roles, List<String> plants) {
        return new Rights(name, plantsOf(Role.VIEWER, roles, plants), plantsOf(Role.PLANNER, roles, plants));
    }

    private static Set<String> plantsOf(Role role, Set<String> roles, List<String> listed) {
        String prefix = Words.of(role) + ":";
        return Stream.concat(
                        roles.contains(Words.of(role)) ? listed.stream() : Stream.empty(),
                        roles.stream().filter(one -> one.startsWith(prefix)).map(one -> one.substring(prefix.length())))
                .collect(Collectors.toSet());
    }

    public boolean allow(Role role, String plant) {
        return granted(role).anyMatch(one -> one.equals(plant) || one.equals(ANY_PLANT));
    }

    public boolean allowEverywhere(Role role) {
        return allow(role, ANY_PLANT);
    }

    public boolean allowSomewhere(Role role) {
        return granted(role).findAny().isPresent();
    }

    private Stream<String> granted(Role role) {
        return role == Role.PLANNER ? plans.stream() : Stream.concat(views.stream(), plans.stream());
    }
}
