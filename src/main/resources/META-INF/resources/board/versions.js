import { useState } from "preact/hooks";
import { query, useAnswer } from "./api.js";
import { moment, number, readable, words } from "./format.js";
import { html, Progress, submitted } from "./html.js";
import { Differences } from "./trial.js";

const PAGE = 100;
const FACTS_NAMED = 3;

/** @param {VersionEntry} version */
function factsOf({ facts = [], changedFacts = 0 }) {
  const named = facts
    .slice(0, FACTS_NAMED)
    .map((fact) => `${fact.kind} ${fact.id}`)
    .join(", ");
  return changedFacts > FACTS_NAMED ? `${named} and ${number(changedFacts - FACTS_NAMED)} more` : named;
}

/** @param {{desk: Desk}} props */
export function Versions({ desk }) {
  const { planVersion, zone } = desk.board;
  const [before, setBefore] = useState(0);
  /** @type {Answer<VersionEntry[]>} */
  const versions = useAnswer(`${desk.api}/versions${query({ limit: PAGE, before: before || planVersion + 1 })}`);
  const list = versions.value ?? [];
  const compare = (/** @type {number} */ from, /** @type {number} */ to) => desk.open({ kind: "difference", from, to });
  return html`
    <form class="toolbar" onSubmit=${submitted((field) => compare(Number(field("from")), Number(field("to") || planVersion)))}>
      <label>From version<input type="number" name="from" min="1" required /></label>
      <label>to<input type="number" name="to" min="1" placeholder=${planVersion} /></label>
      <button type="submit">Compare</button>
      <span class="spacer" />
      <button type="button" disabled=${!before} onClick=${() => setBefore(0)}>Newest</button>
      <button type="button" disabled=${list.length < PAGE} onClick=${() => setBefore(list.at(-1)?.planVersion ?? 0)}>Older</button>
    </form>
    <${Progress} answer=${versions} />
    <div class="scrolls"><table aria-label="Versions">
      <thead><tr><th class="number">Version</th><th>Time</th><th>Cause</th><th>After</th><th class="number">Cost</th><th>Sequences</th><td /></tr></thead>
      <tbody>${list.map((version, i) => {
        const earlier = list[i + 1];
        return html`<tr key=${version.planVersion}>
          <td class="number">${version.planVersion}</td><td>${moment(version.createdAt, zone)}</td><td>${words(version.cause)}</td>
          <td class="wraps">${factsOf(version)}${version.forced?.map((remark) => html`<br /><b>${remark.sequence} forced:</b> ${readable(remark.reason, zone)}`)}</td>
          <td class="number">${version.cost && number(version.cost.total)}</td>
          <td>${Object.entries(version.difference ?? {})
            .filter(([, ids]) => ids.length)
            .map(([kind, ids]) => `${ids.length} ${kind}`)
            .join(", ")}</td>
          <td>${earlier && html`<button type="button" class="link" aria-label="What changed in version ${version.planVersion}" onClick=${() => compare(earlier.planVersion, version.planVersion)}>what changed</button>`}</td>
        </tr>`;
      })}</tbody>
    </table></div>`;
}

/** @param {{desk: Desk, from: number, to: number}} props */
export function DifferencePanel({ desk, from, to }) {
  /** @type {Answer<PlanDifference>} */
  const difference = useAnswer(`${desk.api}/difference${query({ from, to })}`);
  /** @type {Answer<Board>} */
  const board = useAnswer(`${desk.api}/board${query({ planVersion: to })}`);
  return html`<${Progress} answer=${difference.error ? difference : board} doing="Comparing" />
    ${difference.value && board.value && html`<${Differences} desk=${desk} title="Version ${to} against ${from}" plan=${{ planVersion: to }} board=${board.value} difference=${difference.value} />`}`;
}
