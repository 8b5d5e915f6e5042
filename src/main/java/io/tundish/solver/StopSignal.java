package io.tundish.solver;

/** Asks a solve to end early, from any thread. A stop that comes before the solve begins counts too. */
public final class StopSignal {
    private final Runnable checkpoint;
    private volatile boolean stopped;

    public StopSignal() {
        this(() -> {});
    }

    /** The solver runs {@code checkpoint} whenever it looks at the signal, on any of its threads. So one that waits slows the solve. */
    public StopSignal(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    boolean poll() {
        checkpoint.run();
        return stopped;
    }

    public void stop() {
        stopped = true;
    }

    public boolean stopped() {
        return stopped;
    }
}
