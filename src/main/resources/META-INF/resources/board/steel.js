import { widths } from "./format.js";
import { html } from "./html.js";

/** @param {OrderRow} order */
export const slabsTaken = (order) =>
  `${widths(order.minWidthMm, order.maxWidthMm)}${order.slabThicknessMm ? `, ${order.slabThicknessMm} thick` : ""}`;

/**
 * Steel that an order gets. A substitute has a sign as well as a colour.
 * @param {{source: Source}} props
 */
export function Steel({ source }) {
  const text = `${source.grade} ${source.widthMm}`;
  return source.substituted
    ? html`<span class="substituted" title="Substituted: not the order's own grade or width">⇄ ${text}</span>`
    : text;
}
