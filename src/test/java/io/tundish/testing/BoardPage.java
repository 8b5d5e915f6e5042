package io.tundish.testing;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;

/** The parts of the board, found as its user finds them. */
public record BoardPage(Page page) {
    public Locator bars() {
        return page.locator("[data-sequence]");
    }

    public Locator button(String name) {
        return named(AriaRole.BUTTON, name);
    }

    public Locator table(String name) {
        return named(AriaRole.TABLE, name);
    }

    public Locator panel() {
        return page.getByRole(AriaRole.COMPLEMENTARY);
    }

    private Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }
}
