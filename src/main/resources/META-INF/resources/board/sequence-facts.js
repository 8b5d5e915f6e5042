import { SIGNS } from "./bar.js";
import { counted, hour, moment, number, readable } from "./format.js";
import { html } from "./html.js";
import { Status } from "./order-table.js";

/**
 * A sequence's heats and orders.
 * @param {{board: Board, bar: Bar, orders: OrderRow[] | undefined, onOpen?: (order: OrderRow) => void, children?: unknown}} props
 */
export function SequenceFacts({ board, bar, orders, onOpen, children }) {
  const heats = bar.segments.flatMap((segment) => {
    const length = (Date.parse(segment.end) - Date.parse(segment.start)) / segment.heats;
    return Array.from({ length: segment.heats }, (_, i) => ({
      ...segment,
      at: Date.parse(segment.start) + i * length,
    }));
  });
  const given = (/** @type {OrderRow} */ order) =>
    order.sources.find((source) => source.sequence === bar.id)?.tonnes ?? 0;
  const surplus = heats.length * board.heatTonnes - (orders ?? []).reduce((sum, order) => sum + given(order), 0);
  return html`
    <p><b>${bar.caster}</b>, ${moment(bar.start, board.zone)} to ${hour(bar.end, board.zone)} <span class="tag">${SIGNS[bar.state]} ${bar.state}</span><br />
      <span class="quiet">After a changeover of ${bar.changeoverMinutes} min that costs ${number(bar.changeoverCost)}</span></p>
    ${bar.conflict && html`<p class="problem">This pin breaks ${readable(bar.conflict, board.zone)}</p>`}
    ${children}
    <h3>${counted(heats.length, "heat")}, ${number(heats.length * board.heatTonnes, 1)} t</h3>
    <table aria-label="Heats">
      <tbody>${heats.map((heat, i) => html`<tr><td>${i + 1}</td><td>${hour(heat.at, board.zone)}</td><td>${heat.grade}</td><td class="number">${heat.widthMm} mm</td></tr>`)}</tbody>
    </table>
    ${
      orders &&
      html`
      <h3>${counted(orders.length, "order")}${surplus > 0.05 && `, and ${number(surplus, 1)} t to stock`}</h3>
      <table aria-label="Its orders">
        <tbody>${orders.map(
          (order) => html`<tr>
          <td>${onOpen ? html`<button type="button" class="link" onClick=${() => onOpen(order)}>${order.id}</button>` : order.id}</td>
          <td class="number">${given(order).toFixed(1)} t</td><td>${order.due}</td><td><${Status} order=${order} /></td>
        </tr>`,
        )}</tbody>
      </table>`
    }`;
}
