import { useMemo } from "preact/hooks";
import { SIGNS } from "./bar.js";
import { html } from "./html.js";

const MOST_SWATCHES = 40;

/** @param {{board: Board, colouring: import("./colours.js").Colouring, compares: boolean, children?: unknown}} props */
export function Legend({ board, colouring, compares, children }) {
  const swatches = useMemo(() => {
    const used = board.sequences.flatMap((bar) => bar.segments.map((segment) => colouring(bar, segment.grade)));
    return [...new Map(used.map((swatch) => [swatch.label, swatch])).values()].sort((a, b) =>
      a.label.localeCompare(b.label, "en", { numeric: true }),
    );
  }, [board, colouring]);
  return html`<ul class="legend" aria-label="Legend">
    <li>${children}</li>
    ${swatches.slice(0, MOST_SWATCHES).map(({ label, title, fill }) => html`<li title=${title}><span class="swatch" style=${{ background: fill }} /> ${label}</li>`)}
    ${swatches.length > MOST_SWATCHES && html`<li>and ${swatches.length - MOST_SWATCHES} more</li>`}
    <li class="spacer" />
    ${
      compares
        ? html`<li><b>+</b> added</li><li><b>↔</b> changed</li><li><span class="ghost" /> was here</li><li><span class="ghost dropped" /> dropped</li>`
        : html`<li><b>${SIGNS.running}</b> running</li><li><b>${SIGNS.frozen}</b> frozen</li><li><b>${SIGNS.pinned}</b> pinned</li>`
    }
    ${!!board.meltShop?.breaks.length && html`<li><span class="unfed" /> unfed heat</li>`}
    <li><span class="window" /> frozen window</li><li><span class="outage" /> outage</li><li><span class="changeover" /> changeover</li>
  </ul>`;
}
