package io.tundish.testing.servers;

import static org.awaitility.Awaitility.await;

import io.tundish.embedded.Ports;
import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Kubernetes' API server, etcd and controllers on loopback. It has no node, so pods are created and admitted, and stay pending. */
public final class ControlPlane implements AutoCloseable {
    public final Path kubeconfig;

    private final Path programs = Tools.installed("kubernetes/bin");
    private final Deque<TundishProcess> processes = new ArrayDeque<>();

    public ControlPlane(Path folder) throws Exception {
        Certificate certificate = Certificate.make(folder, "kubernetes");
        String etcd = "http://127.0.0.1:" + Ports.free();
        int port = Ports.free();
        String token = UUID.randomUUID().toString();
        kubeconfig =
                Files.writeString(folder.resolve("kubeconfig"), """
                apiVersion: v1
                kind: Config
                clusters: [{name: test, cluster: {server: "https://127.0.0.1:%d", certificate-authority: "%s"}}]
                users: [{name: test, user: {token: "%s"}}]
                contexts: [{name: test, context: {cluster: test, user: test}}]
                current-context: test
                """.formatted(port, certificate.file("crt"), token));
        start(
                "etcd",
                "--data-dir=" + folder.resolve("etcd"),
                "--listen-client-urls=" + etcd,
                "--advertise-client-urls=" + etcd,
                "--listen-peer-urls=http://127.0.0.1:" + Ports.free());
        start(
                "kube-apiserver",
                "--etcd-servers=" + etcd,
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                "--secure-port=" + port,
                "--endpoint-reconciler-type=none",
                "--service-cluster-ip-range=10.96.0.0/24",
                "--tls-cert-file=" + certificate.file("crt"),
                "--tls-private-key-file=" + certificate.file("key"),
                "--token-auth-file=" + Files.writeString(folder.resolve("tokens"), token + ",test,1,system:masters\n"),
                "--service-account-issuer=https://127.0.0.1",
                "--service-account-key-file=" + certificate.file("key"),
                "--service-account-signing-key-file=" + certificate.file("key"));
        await().pollInSameThread()
                .dontCatchUncaughtExceptions()
                .atMost(TundishProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> kubectl("get", "--raw", "/readyz"));
        start(
                "kube-controller-manager",
                "--kubeconfig=" + kubeconfig,
                "--secure-port=0",
                "--leader-elect=false",
                "--controllers=deployment,replicaset,serviceaccount,horizontalpodautoscaling,garbagecollector");
    }

    private void start(String program, String... arguments) {
        processes.push(TundishProcess.launch(
                program,
                Map.of(),
                Stream.concat(Stream.of(programs.resolve(program).toString()), Arrays.stream(arguments))
                        .toList()));
    }

    public String kubectl(String... arguments) {
        return Tools.run(Stream.concat(
                        Stream.of(
                                programs.resolve("kubectl").toString(),
                                "--kubeconfig=" + kubeconfig,
                                "--cache-dir=" + kubeconfig.resolveSibling("cache")),
                        Arrays.stream(arguments))
                .toArray(String[]::new));
    }

    @Override
    public void close() {
        processes.forEach(TundishProcess::kill);
    }
}
