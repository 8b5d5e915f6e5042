package io.tundish.embedded;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Who PostgreSQL's programs run as. They refuse to run as root, so root needs a way to be someone else.
 *
 * @param owner the user id that must own the files
 * @param prefix the command that starts a program as that user
 */
record PostgresAccount(int owner, List<String> prefix) {
    private static final int ROOT = 0;
    private static final int NOBODY = 65534;
    private static final int MAC_NOBODY = -2;

    /** A user namespace: the files stay root's, so a folder under /root can be reached. */
    private static final PostgresAccount NAMESPACE = new PostgresAccount(ROOT, List.of("unshare", "--user"));

    /** For containers, which mostly forbid new namespaces. */
    static final PostgresAccount UNPRIVILEGED =
            new PostgresAccount(NOBODY, List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));

    /** The same, keeping the one capability that passes through root's own folders. */
    static final PostgresAccount UNPRIVILEGED_IN_ROOTS_FOLDER = new PostgresAccount(
            NOBODY,
            UNPRIVILEGED.prefixed(
                    "--securebits=+no_setuid_fixup", "--inh-caps=+dac_override", "--ambient-caps=+dac_override"));

    private static final PostgresAccount MAC = new PostgresAccount(MAC_NOBODY, List.of("sudo", "-n", "-u", "nobody"));

    /** The ways open to this process, best first. */
    static List<PostgresAccount> candidates(DataFolder folder) throws IOException {
        // Java 17 has no call for the user's id that holds for users without a name; a new file tells it.
        Path probe = Files.createTempFile(folder.root(), "owner", null);
        int user = FileTree.owner(probe);
        Files.delete(probe);
        return user == ROOT
                ? List.of(NAMESPACE, UNPRIVILEGED, UNPRIVILEGED_IN_ROOTS_FOLDER, MAC)
                : List.of(new PostgresAccount(user, List.of()));
    }

    /** The first candidate that can write to the folder once it is handed over. */
    static PostgresAccount choose(List<PostgresAccount> candidates, Path folder) throws IOException {
        int owner = FileTree.owner(folder);
        if (candidates.stream().noneMatch(account -> account.owner == owner)) {
            throw new StartFailure(folder + " belongs to the user with id " + owner
                    + "; run as that user, or choose another folder with --data");
        }
        for (PostgresAccount account : candidates) {
            if (account.takeOver(folder)) {
                return account;
            }
        }
        throw new StartFailure("PostgreSQL does not run as root, and no other user can reach " + folder
                + "; run as an ordinary user, or choose a folder that all can reach with --data");
    }

    private boolean takeOver(Path folder) {
        try {
            FileTree.giveTo(owner, folder);
            Process probe = command(prefixed("test", "-w", folder.toString()))
                    .redirectOutput(Redirect.DISCARD)
                    .start();
            return probe.onExit().join().exitValue() == 0;
        } catch (IOException notOnThisMachine) {
            return false;
        }
    }

    List<String> prefixed(String... words) {
        var all = new ArrayList<>(prefix);
        all.addAll(List.of(words));
        return all;
    }

    /** A command that the user's locale, PG* variables and working folder cannot affect. */
    static ProcessBuilder command(List<String> words) {
        var command = new ProcessBuilder(words).directory(Path.of("/").toFile()).redirectErrorStream(true);
        command.environment().keySet().retainAll(List.of("PATH"));
        command.environment().put("LC_ALL", "C");
        return command;
    }
}
