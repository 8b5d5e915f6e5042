package io.tundish.web;

/** What a caller may do with a plant. A planner may do all that a viewer may. */
enum Role {
    VIEWER,
    PLANNER
}
