package io.tundish.cli.files;

import io.tundish.files.Words;
import io.tundish.model.Solution;
import java.io.PrintWriter;

/** One line on a terminal that shows the time gone and the best cost so far. A log or a pipe gets nothing. */
final class Progress implements AutoCloseable {
    private static final long REDRAW_MILLIS = 200;
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter err;

    private final Thread painter = new Thread(this::paint, "progress");
    private volatile String best;

    Progress(PrintWriter err, String atFirst) {
        this.err = err;
        best = atFirst;
        painter.setDaemon(true);
        // The JVM can only tell whether standard output is a terminal; the launcher tells of standard error.
        if (Boolean.getBoolean("tundish.terminal")) {
            painter.start();
        }
    }

    void improved(Solution solution) {
        best = Words.format(
                "cost %,.0f, %.1f %% on time",
                solution.cost().total(), 100 * solution.keyFigures().onTimeShare());
    }

    void improved(double cost) {
        best = Words.format("cost %,.0f", cost);
    }

    private void paint() {
        try {
            while (true) {
                err.print(CLEAR_LINE + Words.format("%.1f s: %s", SolveFlags.elapsedSeconds(), best));
                err.flush();
                Thread.sleep(REDRAW_MILLIS);
            }
        } catch (InterruptedException closed) {
            err.print(CLEAR_LINE);
            err.flush();
        }
    }

    @Override
    public void close() {
        painter.interrupt();
        try {
            painter.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
