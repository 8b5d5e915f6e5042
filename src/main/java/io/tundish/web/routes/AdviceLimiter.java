package io.tundish.web.routes;

import io.tundish.files.BadInputException;
import io.tundish.replan.runtime.OpenQuestions;
import io.tundish.solver.SolveOptions;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets a few questions be worked on at once, on the threads of their requests. No planner ever waits for it. */
@Singleton
class AdviceLimiter {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
    private static final int LONGEST_QUEUE = 8;

    /** Work on a question. */
    interface Question<T> {
        T answer(SolveOptions effort) throws BadInputException;
    }

    private final Semaphore seats;
    private final SolveOptions effort;
    private final OpenQuestions questions;

    AdviceLimiter(AdviceSettings settings, OpenQuestions questions) {
        this.questions = questions;
        seats = new Semaphore(settings.concurrency(), true);
        effort = SolveOptions.within(settings.time()).withThreads(1);
    }

    <T> T ask(Question<T> question) throws BadInputException, InterruptedException {
        if (seats.getQueueLength() >= LONGEST_QUEUE
                || !seats.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new ClientErrorException(
                    "Other questions are being worked on; try again shortly",
                    Response.status(Response.Status.TOO_MANY_REQUESTS)
                            .header("Retry-After", 2)
                            .build());
        }
        questions.opened();
        try {
            return question.answer(effort);
        } finally {
            questions.closed();
            seats.release();
        }
    }
}
