package io.tundish.solver;

/** Asks a solve to end early, from any thread. A stop that comes before the solve begins counts too. */
public final class StopSignal {
    private volatile boolean stopped;

    public void stop() {
        stopped = true;
    }

    public boolean stopped() {
        return stopped;
    }
}
