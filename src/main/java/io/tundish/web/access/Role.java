package io.tundish.web.access;

/** What a caller may do with a plant. A planner may do all that a viewer may. */
public enum Role {
    VIEWER,
    PLANNER
}
