import { SIGNS } from "./bar.js";
import { counted, hour, moment, number, readable } from "./format.js";
import { html } from "./html.js";
import { Status } from "./order-table.js";

/** @param {{grade: string, widthMm: number}} steel */
const named = ({ grade, widthMm }) => `${grade} at ${widthMm} mm`;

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
  const gifts = (orders ?? []).flatMap((order) =>
    order.sources
      .filter((source) => source.sequence === bar.id)
      .map((source) => ({ order, source, steel: named(source) })),
  );
  // In the order of casting. The steel at a join may be of no segment's grade.
  const steels = [...new Set([...bar.segments.map(named), ...gifts.map((gift) => gift.steel)])].filter((steel) =>
    gifts.some((gift) => gift.steel === steel),
  );
  const thickness = gifts[0]?.source.thicknessMm;
  const surplus = heats.length * board.heatTonnes - gifts.reduce((sum, { source }) => sum + source.tonnes, 0);
  return html`
    <p><b>${bar.caster}</b>, ${moment(bar.start, board.zone)} to ${hour(bar.end, board.zone)} <span class="tag">${SIGNS[bar.state]} ${bar.state}</span><br />
      <span class="quiet">After a changeover of ${bar.changeoverMinutes} min that costs ${number(bar.changeoverCost)}</span></p>
    ${bar.conflict && html`<p class="problem">This pin breaks ${readable(bar.conflict, board.zone)}</p>`}
    ${children}
    <h3>${counted(heats.length, "heat")}, ${number(heats.length * board.heatTonnes, 1)} t${thickness && `, ${thickness} mm thick`}</h3>
    <table aria-label="Heats">
      <tbody>${heats.map((heat, i) => html`<tr><td>${i + 1}</td><td>${hour(heat.at, board.zone)}</td><td>${heat.grade}</td><td class="number">${heat.widthMm} mm</td></tr>`)}</tbody>
    </table>
    ${
      orders &&
      html`
      <h3>${counted(orders.length, "order")}${surplus > 0.05 && `, and ${number(surplus, 1)} t to stock`}</h3>
      <table aria-label="Its orders">
        ${steels.map(
          (steel) => html`<tbody>
          <tr class="heading"><th colspan="2" scope="rowgroup">${steel}</th><th>ordered</th><th colspan="2">due</th></tr>
          ${gifts
            .filter((gift) => gift.steel === steel)
            .map(
              ({ order, source }) => html`<tr>
            <td>${onOpen ? html`<button type="button" class="link" onClick=${() => onOpen(order)}>${order.id}</button>` : order.id}</td>
            <td class="number">${source.tonnes.toFixed(1)} t</td>
            <td class="steel ${source.substituted ? "substituted" : ""}" title="Ordered as ${order.grade} at ${order.widthMm} mm">${source.substituted && "⇄\u00a0"}${order.grade !== source.grade && `${order.grade} `}${order.widthMm}</td>
            <td>${order.due.slice(5)}</td><td><${Status} order=${order} /></td>
          </tr>`,
            )}
        </tbody>`,
        )}
      </table>`
    }`;
}
