import { useAnswer } from "./api.js";
import { AuditTrail } from "./audit.js";
import { counted, moment } from "./format.js";
import { html, Progress } from "./html.js";
import { overrideInWords } from "./sentences.js";

/** @type {(override: StandingOverride) => SingleEdit} */
const lifted = ({ kind, id }) => ({ action: "lift", kind, id });

/** @param {{desk: Desk}} props */
export function Overrides({ desk }) {
  const { zone } = desk.board;
  /** @type {Answer<StandingOverride[]>} */
  const overrides = useAnswer(`${desk.api}/overrides`, { stamp: desk.plant.revision });
  const { edit } = desk;
  const all = overrides.value?.toReversed() ?? [];
  /** @type {(override: StandingOverride) => unknown} Those of one edit, such as a fix, have one time. */
  const links = (override) => {
    const together = all.filter((each) => each.since === override.since);
    return html`<button type="button" class="link" onClick=${() => edit?.(`Lift: ${overrideInWords(override, zone)}`, lifted(override))}>lift</button>
      ${together.length > 1 && together[0] === override && html` · <button type="button" class="link" onClick=${() => edit?.(`Lift ${counted(together.length, "override")}`, { action: "several", edits: together.map(lifted) })}>lift all ${together.length}</button>`}`;
  };
  return html`<div class="scrolls">
    <${Progress} answer=${overrides} />
    <h3 class="pad">Overrides</h3>
    ${overrides.value?.length === 0 && html`<p class="quiet pad">None. What a planner applies here wins over later events, until it is lifted.</p>`}
    <table class="dated" aria-label="Overrides"><tbody>${all.map(
      (override) =>
        html`<tr><td>${moment(override.since, zone)}</td><td class="wraps">${overrideInWords(override, zone)}</td><td>${edit && links(override)}</td></tr>`,
    )}</tbody></table>
    <${AuditTrail} desk=${desk} />
  </div>`;
}
