package io.tundish.stream.intake;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.files.BadInputException;
import io.tundish.files.Limits;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;

/** Rejects a record that is too large or whose decoding fails, so that it holds up no other. */
public final class RecordGuard {
    private static final Logger LOG = Logger.getLogger(RecordGuard.class);
    private static final int FAULTS_SHOWN = 10;

    /** The decoding of one record. */
    public interface Decoding {
        DecodedRecord.Decoded run() throws BadInputException;
    }

    private RecordGuard() {}

    /**
     * A {@link RetriableException} or a cancellation says nothing against the record, and is thrown on.
     *
     * @param ifTooLarge what the sender can do about a record's size
     */
    public static DecodedRecord decode(RawRecord raw, String ifTooLarge, Decoding decoding) {
        long size = raw.size();
        if (size > Limits.EVENT_BYTES) {
            return new DecodedRecord.Rejected(
                    raw.beginning(),
                    "the record has " + size + " bytes; the limit is " + Limits.EVENT_BYTES + ", so " + ifTooLarge,
                    (int) Math.min(Integer.MAX_VALUE, size));
        }
        try {
            return decoding.run();
        } catch (BadInputException e) {
            List<String> faults = e.faults();
            String more =
                    faults.size() > FAULTS_SHOWN ? "; and at least " + (faults.size() - FAULTS_SHOWN) + " more" : "";
            return new DecodedRecord.Rejected(
                    raw, String.join("; ", faults.subList(0, Math.min(FAULTS_SHOWN, faults.size()))) + more);
        } catch (RetriableException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(e, "Failed to decode %s offset %d", raw.source(), raw.offset());
            return new DecodedRecord.Rejected(raw, "Tundish failed to decode it: " + e);
        }
    }
}
