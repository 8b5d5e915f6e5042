import { useLayoutEffect, useRef } from "preact/hooks";
import { html } from "./html.js";

/**
 * The panel beside the chart. It takes the focus when it opens, and gives it back on Escape.
 * @param {{title: string, wide?: boolean, onClose: () => void, children?: unknown}} props
 */
export function Side({ title, wide, onClose, children }) {
  const panel = useRef(/** @type {HTMLElement | null} */ (null));
  const opener = useRef(/** @type {HTMLElement | null} */ (document.activeElement));
  useLayoutEffect(() => panel.current?.focus({ preventScroll: true }), []);
  const close = () => {
    opener.current?.focus({ preventScroll: true });
    onClose();
  };
  return html`<aside class=${wide ? "wide" : ""} aria-label=${title} tabindex="-1" ref=${panel} onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === "Escape" && close()}>
    <div class="toolbar"><h2>${title}</h2><span class="spacer" /><button type="button" aria-label="Close" onClick=${close}>✕</button></div>
    <div class="scrolls pad">${children}</div>
  </aside>`;
}
