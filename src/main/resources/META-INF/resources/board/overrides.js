import { useAnswer } from "./api.js";
import { moment, widths } from "./format.js";
import { html, Progress } from "./html.js";

/** @type {(override: StandingOverride, zone: string) => string} */
function described({ kind, id, fact }, zone) {
  const at = (/** @type {string | undefined} */ time) => (time ? moment(time, zone) : "further notice");
  if (kind === "priority") return `Order ${id} has priority ${fact.priority}`;
  const band = widths(fact.minWidthMm, fact.maxWidthMm);
  if (kind === "plannerOutage")
    return `${fact.station ?? fact.caster ?? "Every caster"} is out${band && ` for ${band}`} from ${at(fact.from)} to ${at(fact.to)}`;
  return fact.status === "pinned"
    ? `${id} is pinned on ${fact.caster} at ${at(fact.start)}`
    : `${id} is free, whatever pin an event gives it`;
}

/** @param {{desk: Desk}} props */
export function Overrides({ desk }) {
  const { zone } = desk.board;
  /** @type {Answer<StandingOverride[]>} */
  const overrides = useAnswer(`${desk.api}/overrides`, { stamp: desk.plant.revision });
  /** @type {Answer<AuditEntry[]>} */
  const audit = useAnswer(`${desk.api}/audit`, { stamp: desk.plant.revision });
  const { edit } = desk;
  return html`<div class="scrolls">
    <${Progress} answer=${overrides} />
    <h3 class="pad">Overrides</h3>
    ${overrides.value?.length === 0 && html`<p class="quiet pad">None. A pin, an outage or a priority that is set here wins over later events, until it is lifted.</p>`}
    <table aria-label="Overrides"><tbody>${overrides.value?.toReversed().map(
      (override) => html`<tr>
      <td>${moment(override.since, zone)}</td><td class="wraps">${described(override, zone)}</td>
      <td>${edit && html`<button type="button" class="link" onClick=${() => edit(`Lift: ${described(override, zone)}`, { action: "lift", kind: override.kind, id: override.id })}>lift</button>`}</td>
    </tr>`,
    )}</tbody></table>
    ${
      !!audit.value?.length &&
      html`<h3 class="pad">Who changed what</h3>
      <table aria-label="Audit trail"><tbody>${audit.value.map(
        (entry) => html`<tr>
        <td>${moment(entry.at, zone)}</td><td>${entry.actor}</td><td>${entry.action}</td><td class="wraps"><code>${JSON.stringify(entry.detail)}</code></td>
      </tr>`,
      )}</tbody></table>`
    }
  </div>`;
}
