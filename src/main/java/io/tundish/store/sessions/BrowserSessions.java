package io.tundish.store.sessions;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;

/** The tokens of signed-in browsers. Only a hash of each cookie is stored, so a backup lets nobody in. */
@Singleton
public class BrowserSessions {
    private static final int COOKIE_BYTES = 32;

    private final SecureRandom random = new SecureRandom();
    private final Database database;

    BrowserSessions(Database database) {
        this.database = database;
    }

    /** Gives the new session's cookie, and deletes the sessions that have ended. */
    public String open(String tokens, Duration lifetime) {
        byte[] secret = new byte[COOKIE_BYTES];
        random.nextBytes(secret);
        String cookie = HexFormat.of().formatHex(secret);
        database.once(session -> session.createNativeQuery("""
                        with ended as (
                            delete from browser_session
                            where id in (select id from browser_session where expires_at < now() for update skip locked))
                        insert into browser_session values (:id, :tokens, now() + cast(:seconds as bigint) * interval '1 second')""")
                .setParameter("id", idOf(cookie))
                .setParameter("tokens", tokens)
                .setParameter("seconds", lifetime.toSeconds())
                .executeUpdate());
        return cookie;
    }

    public Optional<String> tokens(String cookie) {
        return database
                .once(session -> session.createNativeQuery(
                                "select tokens from browser_session where id = :id and expires_at > now()",
                                String.class)
                        .setParameter("id", idOf(cookie))
                        .getResultList())
                .stream()
                .findFirst();
    }

    public void endWithin(String cookie, Duration time) {
        database.once(session -> session.createNativeQuery("""
                        update browser_session set expires_at = least(expires_at, now() + cast(:seconds as bigint) * interval '1 second')
                        where id = :id""")
                .setParameter("id", idOf(cookie))
                .setParameter("seconds", time.toSeconds())
                .executeUpdate());
    }

    private static String idOf(String cookie) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(cookie.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
