package io.tundish.web.access;

import io.quarkus.oidc.OidcConfigurationMetadata;
import io.quarkus.oidc.common.runtime.OidcCommonUtils;
import io.quarkus.oidc.common.runtime.OidcEndpointAccessException;
import io.quarkus.oidc.runtime.OidcUtils;
import io.quarkus.oidc.runtime.TenantConfigBean;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.util.ExceptionUtil;
import io.tundish.replan.runtime.DaemonThreads;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The OpenID Connect provider, if there is one. Nobody can be let in until its keys have been fetched; later outages stop only new sign-ins. */
@Singleton
class IdentityProvider {
    private static final Logger LOG = Logger.getLogger(IdentityProvider.class);
    private static final java.util.logging.Logger DISCOVERY_LOG =
            java.util.logging.Logger.getLogger(OidcCommonUtils.class.getName());
    private static final int RETRY_SECONDS = 2;
    private static final int LONGEST_REASON = 200;

    private final Optional<String> url;
    private final TenantConfigBean tenants;
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-sign-in", 1);
    private String logged = "";
    private volatile @Nullable Throwable discoveryFailure;

    IdentityProvider(
            @ConfigProperty(name = "quarkus.oidc.auth-server-url") Optional<String> url, TenantConfigBean tenants) {
        this.url = url;
        this.tenants = tenants;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    void start(@Observes StartupEvent event) {
        if (!isKnown()) {
            // Quarkus leaves the cause of a failed discovery out of its exception, and only logs it, with a stack trace
            // at each try.
            DISCOVERY_LOG.setFilter(record -> {
                discoveryFailure = record.getThrown();
                return false;
            });
            DISCOVERY_LOG.setLevel(Level.WARNING);
            thread.scheduleWithFixedDelay(this::connect, 0, RETRY_SECONDS, TimeUnit.SECONDS);
        }
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck readiness() {
        return () -> HealthCheckResponse.named("sign-in").status(isKnown()).build();
    }

    boolean signsIn() {
        return url.isPresent();
    }

    /** True without a sign-in too. */
    boolean isKnown() {
        return !signsIn() || tenants.getDefaultTenant().ready();
    }

    /** Where a browser ends its session with the provider, if the provider has such a page. */
    Optional<String> signOutUrl() {
        return Optional.ofNullable(tenants.getDefaultTenant().getOidcMetadata())
                .map(OidcConfigurationMetadata::getEndSessionUri);
    }

    String sessionCookie() {
        return OidcUtils.getSessionCookieName(tenants.getDefaultTenant().oidcConfig());
    }

    private void connect() {
        discoveryFailure = null;
        try {
            tenants.getDefaultTenant().initialize().await().atMost(Duration.ofSeconds(15));
            LOG.info("The identity provider answers");
            thread.shutdown();
        } catch (RuntimeException e) {
            String reason = reason(ExceptionUtil.getRootCause(Objects.requireNonNullElse(discoveryFailure, e)));
            if (!thread.isShutdown() && !reason.equals(logged)) {
                logged = reason;
                LOG.warnf("Waiting for the identity provider at %s: %s", url.orElse(""), reason);
            }
        }
    }

    /** A failure's message, on one line and short. */
    static String reason(Throwable failure) {
        if (failure instanceof OidcEndpointAccessException refused) {
            return "it answers " + refused.getErrorStatus();
        }
        String message = Objects.requireNonNullElse(
                        failure.getMessage(), failure.getClass().getSimpleName())
                .strip()
                .replaceAll("\\s+", " ");
        return message.substring(0, Math.min(message.length(), LONGEST_REASON));
    }

    void stop(@Observes ShutdownEvent event) {
        thread.shutdownNow();
    }
}
