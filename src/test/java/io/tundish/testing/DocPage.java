package io.tundish.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The code blocks of a page under docs, so that a test can follow it word for word. */
public record DocPage(String text) {
    /** From a heading to the next of the same level. */
    public static DocPage section(String file, String heading) throws IOException {
        String page = Files.readString(Path.of("docs", file));
        assertThat(page).contains("\n## " + heading + "\n");
        return new DocPage(
                page.split(Pattern.quote("\n## " + heading + "\n"), 2)[1].split("\n## ", 2)[0]);
    }

    /** With the reader's own name in place of the page's example. */
    public DocPage with(String example, Object own) {
        assertThat(text).contains(example);
        return new DocPage(text.replace(example, own.toString()));
    }

    public List<String> blocks(String language) {
        return Pattern.compile("```" + language + "\n(.*?) *```", Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
