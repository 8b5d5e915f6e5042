import { useMemo } from "preact/hooks";
import { gradeColour, SIGNS } from "./bar.js";
import { html } from "./html.js";

const FAMILIES_IN_LEGEND = 24;

/** @param {{board: Board, compares: boolean}} props */
export function Legend({ board, compares }) {
  const families = useMemo(() => {
    const cast = new Set(board.sequences.flatMap((bar) => bar.segments.map((segment) => segment.grade)));
    return board.gradeFamilies
      .map((family) => family.filter((grade) => cast.has(grade)))
      .filter((family) => family.length > 0);
  }, [board]);
  return html`<ul class="legend" aria-label="Legend">
    ${
      compares
        ? html`<li><b>+</b> added</li><li><b>↔</b> changed</li><li><span class="ghost" /> was here</li><li><span class="ghost dropped" /> dropped</li>`
        : html`<li><b>${SIGNS.running}</b> running</li><li><b>${SIGNS.frozen}</b> frozen</li><li><b>${SIGNS.pinned}</b> pinned</li>`
    }
    ${!!board.meltShop?.breaks.length && html`<li><span class="unfed" /> unfed heat</li>`}
    <li><span class="window" /> frozen window</li><li><span class="outage" /> outage</li><li class="last"><span class="changeover" /> changeover</li>
    ${families.slice(0, FAMILIES_IN_LEGEND).map(
      (family) => html`<li title=${family.join(", ")}>
      ${family.map((grade) => html`<span title=${grade} style=${{ background: gradeColour(board, grade) }} />`)} ${family[0]}${family.length > 1 && ` +${family.length - 1}`}
    </li>`,
    )}
    ${families.length > FAMILIES_IN_LEGEND && html`<li>and ${families.length - FAMILIES_IN_LEGEND} more</li>`}
  </ul>`;
}
