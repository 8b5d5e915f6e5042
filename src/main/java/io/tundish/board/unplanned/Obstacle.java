package io.tundish.board.unplanned;

/** A hindrance, and the id of the group, material, outage or stage that it is, if any. */
record Obstacle(Hindrance kind, String subject) {
    static Obstacle of(Hindrance kind) {
        return new Obstacle(kind, "");
    }
}
