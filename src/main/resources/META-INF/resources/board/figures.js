import { number, signed } from "./format.js";
import { html } from "./html.js";
import { breakInWords } from "./shop.js";

/** @type {[label: string, value: (figures: Figures) => number, unit: string, decimals: number][]} */
export const FIGURES = [
  ["Cost", (figures) => figures.cost, "", 0],
  ["On time", (figures) => 100 * figures.onTimeShare, "%", 1],
  ["Late orders", (figures) => figures.lateOrders, "", 0],
  ["Shortage", (figures) => figures.shortageTonneDays, "t·days", 0],
  ["Stock", (figures) => figures.stockTonneDays, "t·days", 0],
  ["Sequences", (figures) => figures.sequences, "", 0],
  ["Width changes", (figures) => figures.widthChanges, "", 0],
  ["Mixes", (figures) => figures.mixes, "", 0],
];

/** @type {typeof FIGURES} */
export const SHOP_FIGURES = [
  ["Wait cost", (figures) => figures.costParts.wait, "", 0],
  ["Unfed cost", (figures) => figures.costParts.unfed, "", 0],
];

/** A wider gap says only that no strong bound is known yet. */
const WIDEST_TELLING_GAP = 0.5;

/** @param {Figures["gap"]} gap */
function provenGap(gap) {
  if (gap === null) return "–";
  if (gap > WIDEST_TELLING_GAP) return html`<small>not yet known</small>`;
  return gap === 0 ? "optimal" : html`${number(100 * gap, 1)} <small>%</small>`;
}

/** @param {{board: Board, before?: Figures | undefined}} props */
export function KeyFigures({ board: { figures, meltShop }, before }) {
  const parts = Object.entries(figures.costParts)
    .filter(([name]) => meltShop || !["wait", "unfed"].includes(name))
    .map(([name, cost]) => `${name} ${number(cost)}`)
    .join("\n");
  const [cost, ...others] = [...FIGURES, ...(meltShop ? SHOP_FIGURES : [])].map(([label, value, unit, decimals]) => {
    const change = before ? signed(value(figures) - value(before), decimals) : "0";
    return html`<div title=${label === "Cost" ? parts : null}>
      <dt>${label}</dt>
      <dd>${number(value(figures), decimals)} <small>${unit}</small> ${change !== "0" && html`<span class="change">${change}</span>`}</dd>
    </div>`;
  });
  return html`<dl class="figures" aria-label="Key figures">
    ${cost}
    <div title="No plan is cheaper by more than this share">
      <dt>Proven gap</dt>
      <dd>${provenGap(figures.gap)}</dd>
    </div>
    ${others}
  </dl>`;
}

/**
 * What becomes of the tonnes ordered, which sequences will break and, if much is unplanned, why.
 * @param {{board: Board, before?: Figures | undefined}} props
 */
export function Totals({ board: { figures, unplanned, meltShop, zone }, before }) {
  const [main, ...others] = (unplanned?.causes ?? []).map(
    ({ tonnes, text }) => html`<b>${number(tonnes)} t:</b> ${text}`,
  );
  return html`<dl class="figures totals" aria-label="Totals">
      ${figures.totals.map(({ label, meaning, tonnes }, i) => {
        const change = signed(tonnes - (before?.totals[i]?.tonnes ?? tonnes));
        return html`<div title=${meaning}>
          <dt>${label}</dt>
          <dd>${number(tonnes)} <small>t</small> ${change !== "0" && html`<span class="change">${change}</span>`}</dd>
        </div>`;
      })}
    </dl>
    ${
      !!meltShop?.breaks.length &&
      html`<div class="breaks problem" role="alert" aria-label="Sequences that will break">${meltShop.breaks.map((coming) => html`<p>${breakInWords(coming, zone)}</p>`)}</div>`
    }
    ${
      unplanned &&
      html`<details class="unplanned warning" aria-label="Why it is unplanned">
      <summary>${unplanned.headline} Main cause, ${main}</summary>
      ${others.map((cause) => html`<p>Also, ${cause}</p>`)}
      <p class="quiet">Found by counting, beside this plan. No plan with another setting was tried.</p>
    </details>`
    }`;
}
