package io.tundish.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.Tools;
import org.junit.jupiter.api.Test;

/** Type-checks the board against the OpenAPI document of this build, and lints it. */
class BoardSourcesIT {
    @Test
    void theBoardFitsTheRoutesAndPassesItsLinter() {
        Tools.run("npm", "ci", "--prefer-offline", "--no-audit", "--no-fund");

        assertThat(Tools.run("npm", "run", "check")).containsPattern("Checked [1-9]\\d* files");
    }
}
