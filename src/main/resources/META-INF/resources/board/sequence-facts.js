import { SIGNS } from "./bar.js";
import { counted, hour, moment, number, readable } from "./format.js";
import { heatsOf } from "./heats.js";
import { html } from "./html.js";
import { Status } from "./order-table.js";
import { breakInWords, HeatSteps, isHeat } from "./shop.js";

/** @param {{grade: string, widthMm: number}} steel */
const named = ({ grade, widthMm }) => `${grade} at ${widthMm} mm`;

/** @typedef {{chosenHeat: HeatKey | null, onSelectHeat: (heat: HeatKey | null) => void}} HeatChoice */

/**
 * A heat that the melt shop's rows show has its stations, and opens its path.
 * @param {{board: Board, bar: Bar} & HeatChoice} props
 */
function Heats({ board, bar, chosenHeat, onSelectHeat }) {
  const shop = board.meltShop;
  const untimed = shop && Date.parse(bar.start) >= Date.parse(shop.timedUntil);
  return html`<table aria-label="Heats">
    <tbody>${heatsOf(board, bar).map(({ timed, ...heat }) => {
      const chosen = timed && isHeat(timed, chosenHeat);
      return html`<tr>
        <td>${heat.number}</td><td>${hour(heat.at, board.zone)}</td><td>${heat.grade}</td><td class="number">${heat.widthMm} mm</td>
        ${
          shop &&
          html`<td class="steel">${
            timed &&
            html`<button type="button" class="link ${timed.unfed ? "tag alarm" : ""}" title="Show the path of heat ${timed.number}" aria-expanded=${chosen} onClick=${() => onSelectHeat(chosen ? null : timed)}>
            ${timed.unfed ? "unfed" : timed.steps.map((step) => step.station).join(" › ") || "no steps"}
          </button>`
          }</td>`
        }
      </tr>
      ${chosen && html`<tr><td colspan="5"><${HeatSteps} heat=${timed} zone=${board.zone} /></td></tr>`}`;
    })}</tbody>
  </table>
  ${untimed && html`<p class="quiet">Its heats are timed through the melt shop nearer to its start.</p>`}`;
}

/**
 * A sequence's heats and orders.
 * @param {{board: Board, bar: Bar, orders: OrderRow[] | undefined, onOpen?: (order: OrderRow) => void, children?: unknown} & HeatChoice} props
 */
export function SequenceFacts({ board, bar, orders, onOpen, children, ...choice }) {
  const heats = bar.segments.reduce((sum, segment) => sum + segment.heats, 0);
  const coming = board.meltShop?.breaks.find((each) => each.sequence === bar.id);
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
  const surplus = heats * board.heatTonnes - gifts.reduce((sum, { source }) => sum + source.tonnes, 0);
  return html`
    <p><b>${bar.caster}</b>, ${moment(bar.start, board.zone)} to ${hour(bar.end, board.zone)} <span class="tag">${SIGNS[bar.state]} ${bar.state}</span><br />
      <span class="quiet">After a changeover of ${bar.changeoverMinutes} min that costs ${number(bar.changeoverCost)}</span></p>
    ${bar.conflict && html`<p class="problem">This pin breaks ${readable(bar.conflict, board.zone)}</p>`}
    ${coming && html`<p class="problem">${breakInWords(coming, board.zone)}</p>`}
    ${children}
    <h3>${counted(heats, "heat")}, ${number(heats * board.heatTonnes, 1)} t${thickness && `, ${thickness} mm thick`}</h3>
    <${Heats} board=${board} bar=${bar} ...${choice} />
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
