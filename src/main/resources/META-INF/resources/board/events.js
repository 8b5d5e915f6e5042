import { useAnswer } from "./api.js";
import { counted, moment } from "./format.js";
import { html } from "./html.js";

const EVERY_MS = 3000;
const MOST = 100;

/** @typedef {{rejected: Rejected[], waiting: Waiting[]}} Stuck */

/**
 * The events that have not reached the plan. Waiting facts are dear to list, so they are asked for only after a change.
 * @type {(api: string, plant: SessionPlant, now: number) => Stuck}
 */
export function useStuck(api, plant, now) {
  /** @type {Answer<Rejected[]>} */
  const rejected = useAnswer(`${api}/rejected?limit=${MOST}`, { stamp: Math.floor(now / EVERY_MS) });
  /** @type {Answer<Waiting[]>} */
  const waiting = useAnswer(`${api}/waiting`, { stamp: plant.revision });
  return { rejected: rejected.value ?? [], waiting: waiting.value ?? [] };
}

/** @param {Stuck} stuck */
export const stuckInWords = ({ rejected, waiting }) =>
  [
    rejected.length > 0 && `${rejected.length}${rejected.length === MOST ? "+" : ""} rejected`,
    waiting.length > 0 && `${waiting.length} waiting`,
  ]
    .filter(Boolean)
    .join(", ");

/** @param {{stuck: Stuck, zone: string}} props */
export function Events({ stuck: { rejected, waiting }, zone }) {
  return html`<div class="scrolls">
    <h3 class="pad">${counted(waiting.length, "waiting fact")}</h3>
    <table aria-label="Waiting facts"><tbody>${waiting.slice(0, MOST).map((fact) => html`<tr><td>${fact.kind}</td><td>${fact.id}</td><td class="wraps">${fact.reason}</td></tr>`)}</tbody></table>
    <h3 class="pad">${counted(rejected.length, "rejected record")}</h3>
    <table aria-label="Rejected records"><tbody>${rejected.map(
      (record) => html`<tr>
      <td>${moment(record.rejectedAt, zone)}</td><td>${record.topic}-${record.partition}, offset ${record.offset}</td>
      <td class="wraps">${record.reason}<br /><code class="quiet">${record.value?.slice(0, 200)}</code></td>
    </tr>`,
    )}</tbody></table>
  </div>`;
}
