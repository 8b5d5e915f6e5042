import { call, useAnswer, useRequest } from "./api.js";
import { counted, moment } from "./format.js";
import { html, Progress } from "./html.js";

const EVERY_MS = 3000;
const MINUTE_MS = 60_000;
const MOST = 100;

/** @typedef {{rejected: Rejected[], strays: Rejected[], waiting: Waiting[], warnings: Warning[]}} Stuck */

/**
 * The rejected records whose key is missing or is no plant's, for a caller who may see them.
 * @type {(session: Session | undefined) => Rejected[]}
 */
export function useStrays(session) {
  /** @type {Answer<Rejected[]>} */
  const strays = useAnswer(session?.viewsEveryPlant ? `/api/rejected?noPlant=true&limit=${MOST}` : null, {
    stamp: session && Math.floor(Date.parse(session.now) / EVERY_MS),
  });
  return strays.value ?? [];
}

/**
 * What has gone wrong with a plant's events. Waiting facts and warnings are dear to list, so they are asked for seldom.
 * @type {(api: string, plant: SessionPlant, now: number, strays: Rejected[]) => Stuck}
 */
export function useStuck(api, plant, now, strays) {
  /** @type {Answer<Rejected[]>} */
  const answer = useAnswer(`${api}/rejected?limit=${MOST}`, { stamp: Math.floor(now / EVERY_MS) });
  /** @type {Answer<Waiting[]>} */
  const waiting = useAnswer(`${api}/waiting`, { stamp: plant.revision });
  /** @type {Answer<Warning[]>} */
  const warnings = useAnswer(`${api}/warnings`, { stamp: [plant.revision, Math.floor(now / MINUTE_MS)] });
  const rejected = answer.value ?? [];
  return {
    rejected,
    strays: strays.filter((stray) => !rejected.some((own) => own.id === stray.id)),
    waiting: waiting.value ?? [],
    warnings: warnings.value ?? [],
  };
}

/** @param {Stuck} stuck */
export const stuckInWords = ({ rejected, strays, waiting, warnings }) =>
  [
    warnings.length > 0 && counted(warnings.length, "warning"),
    rejected.length > 0 && `${rejected.length}${rejected.length === MOST ? "+" : ""} rejected`,
    strays.length > 0 && `${strays.length}${strays.length === MOST ? "+" : ""} with no plant`,
    waiting.length > 0 && `${waiting.length} waiting`,
  ]
    .filter(Boolean)
    .join(", ");

/** @param {{records: Rejected[], label: string, zone: string}} props */
function RejectedTable({ records, label, zone }) {
  return html`<table aria-label=${label}><tbody>${records.map(
    (record) => html`<tr>
      <td>${moment(record.rejectedAt, zone)}</td><td>${record.topic}-${record.partition}, offset ${record.offset}</td>
      <td class="wraps">${record.reason}<br /><code class="quiet">${record.value?.slice(0, 200)}</code></td>
    </tr>`,
  )}</tbody></table>`;
}

/** @param {{strays: Rejected[], zone: string}} props */
export function Strays({ strays, zone }) {
  return (
    strays.length > 0 &&
    html`<h3 class="pad">${counted(strays.length, "rejected record")} with no plant</h3>
    <${RejectedTable} records=${strays} label="Rejected records with no plant" zone=${zone} />`
  );
}

/**
 * Lets a whole book or yard apply that would delete most of the tonnes.
 * @param {{api: string, list: string}} props
 */
function Confirm({ api, list }) {
  const [confirmed, send] = useRequest();
  return html`<button type="button" onClick=${() => send(call(`${api}/whole-lists/${list}/confirm`, {}))}>Delete them</button><${Progress} answer=${confirmed} />`;
}

/** @param {{stuck: Stuck, api: string, plant: SessionPlant, zone: string}} props */
export function Events({ stuck: { rejected, strays, waiting, warnings }, api, plant, zone }) {
  return html`<div class="scrolls">
    <h3 class="pad">${counted(warnings.length, "warning")}</h3>
    <table aria-label="Warnings"><tbody>${warnings.slice(0, MOST).map(
      (warning) => html`<tr>
      <td>${warning.kind}</td><td>${warning.id}</td><td class="wraps">${warning.message}</td>
      <td>${warning.type === "whole-list-held" && plant.role === "planner" && html`<${Confirm} api=${api} list=${warning.id} />`}</td>
    </tr>`,
    )}</tbody></table>
    <h3 class="pad">${counted(waiting.length, "waiting fact")}</h3>
    <table aria-label="Waiting facts"><tbody>${waiting.slice(0, MOST).map((fact) => html`<tr><td>${fact.kind}</td><td>${fact.id}</td><td class="wraps">${fact.reason}</td></tr>`)}</tbody></table>
    <h3 class="pad">${counted(rejected.length, "rejected record")}</h3>
    <${RejectedTable} records=${rejected} label="Rejected records" zone=${zone} />
    <${Strays} strays=${strays} zone=${zone} />
  </div>`;
}
