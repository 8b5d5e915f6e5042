package io.tundish.testing.servers;

import io.tundish.embedded.Ports;
import io.tundish.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;

/** A self-signed certificate for loopback, which is also its own CA, in each of the usual files. */
public record Certificate(Path folder, String name) {
    public static final String PASSWORD = "changeit";

    /** The name is the certificate's common name, and that of its files. */
    public static Certificate make(Path folder, String name) throws IOException, GeneralSecurityException {
        Certificate made = new Certificate(folder, name);
        // PostgreSQL's JDBC driver looks for this alias.
        Tools.run(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "RSA",
                "-alias",
                "user",
                "-dname",
                "CN=" + name,
                "-ext",
                "san=ip:" + Ports.LOOPBACK,
                "-keystore",
                made.file("p12").toString(),
                "-storepass",
                PASSWORD);
        KeyStore keys = KeyStore.getInstance(made.file("p12").toFile(), PASSWORD.toCharArray());
        byte[] key = keys.getKey("user", PASSWORD.toCharArray()).getEncoded();
        String certificate = pem("CERTIFICATE", keys.getCertificate("user").getEncoded());
        Files.writeString(made.file("crt"), certificate);
        Files.write(made.file("pk8"), key);
        Files.setPosixFilePermissions(
                Files.writeString(made.file("key"), pem("PRIVATE KEY", key)),
                PosixFilePermissions.fromString("rw-------"));
        Files.writeString(made.file("pem"), certificate + pem("PRIVATE KEY", key));
        return made;
    }

    /** The certificate is in crt, the key in key and pk8, and both are in pem and p12. */
    public Path file(String extension) {
        return folder.resolve(name + "." + extension);
    }

    private static String pem(String kind, byte[] bytes) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes), kind);
    }
}
