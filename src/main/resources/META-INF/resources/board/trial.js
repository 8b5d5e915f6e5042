import { useEffect } from "preact/hooks";
import { FIGURES, SHOP_FIGURES } from "./figures.js";
import { counted, moment, number, readable, signed, words } from "./format.js";
import { html } from "./html.js";
import { orderChangeInWords } from "./sentences.js";
import { breakInWords } from "./shop.js";

const SEQUENCES_LISTED = 12;

/** @param {{proven: boolean, otherwise?: string}} props */
export function Proof({ proven, otherwise = "best found" }) {
  return html`<span class="tag ${proven ? "proven" : ""}">${proven ? "proven" : otherwise}</span>`;
}

/** @param {{reasons: Reason[]}} props */
export function Reasons({ reasons }) {
  return reasons.map(
    (reason) =>
      html`<p class="reason"><b>${words(reason.cause)}</b> <${Proof} proven=${reason.proven} otherwise="not proven" /><br />${reason.text}</p>`,
  );
}

/** @param {{title: string, count: number, changes: OrderChange[]}} props */
function OrderChanges({ title, count, changes }) {
  return (
    count > 0 &&
    html`<h3>${counted(count, "order")} ${title}</h3>
    <table aria-label="Orders ${title}"><tbody>${changes.map(
      ({ before, after }) => html`<tr>
      <td><b>${after.id}</b> ${orderChangeInWords({ before, after })}</td>
      <td class="number">${signed(after.lateTonneDays - before.lateTonneDays)} t·days</td>
    </tr>`,
    )}</tbody></table>`
  );
}

/**
 * Two plans side by side. For as long as it is shown, the chart, the figures and the tables follow the second.
 * @param {{desk: Desk} & Comparison} props
 */
export function Differences({ desk, title, plan, board, difference }) {
  useEffect(() => {
    desk.compare({ title, plan, board, difference });
    return () => desk.compare(null);
  }, [title, board, difference]);
  const { before, after } = difference;
  const changes = difference.sequences.filter((change) => change.kind !== "ended");
  const place = (/** @type {Bar | null} */ bar) => bar && `${bar.caster}, ${moment(bar.start, board.zone)}`;
  return html`
    <table aria-label="Difference">
      <thead><tr><td /><th class="number">Before</th><th class="number">After</th><th class="number">Change</th></tr></thead>
      <tbody>${[...FIGURES.slice(0, 5), ...(board.meltShop ? SHOP_FIGURES : [])].map(
        ([label, value, unit, decimals]) => html`<tr>
        <th>${label} ${unit}</th><td class="number">${number(value(before), decimals)}</td><td class="number">${number(value(after), decimals)}</td>
        <td class="number"><b>${signed(value(after) - value(before), decimals)}</b></td>
      </tr>`,
      )}</tbody>
    </table>
    <${OrderChanges} title="worse off" count=${difference.laterCount} changes=${difference.later} />
    <${OrderChanges} title="better off" count=${difference.soonerCount} changes=${difference.sooner} />
    <h3>${counted(changes.length, "sequence")} changed</h3>
    <table aria-label="Changed sequences"><tbody>
      ${changes
        .map((change) => ({ change, bar: change.after ?? change.before }))
        .sort((a, b) => Date.parse(a.bar?.start ?? "") - Date.parse(b.bar?.start ?? ""))
        .slice(0, SEQUENCES_LISTED)
        .map(({ change, bar }) => html`<tr><td>${change.id}</td><td>${change.kind}</td><td>${place(bar)}</td></tr>`)}
    </tbody></table>`;
}

/** @param {{desk: Desk, title: string, trial: Trial}} props */
export function TrialResult({ desk, title, trial }) {
  return html`
    ${trial.waiting.map((text) => html`<p class="problem">Left out: ${text}</p>`)}
    ${trial.breaks.map((coming) => html`<p class="problem">${breakInWords(coming, desk.board.zone)}</p>`)}
    ${trial.conflicts.map((remark) => html`<p class="problem">The pin ${remark.sequence} breaks ${readable(remark.reason, desk.board.zone)}</p>`)}
    ${trial.forced.map((remark) => html`<p class="warning">${remark.sequence} is running or frozen, and has to change: ${readable(remark.reason, desk.board.zone)}</p>`)}
    <${Differences} desk=${desk} title="${title}, tried on version ${trial.planVersion}" plan=${{ trial: trial.id }} board=${trial.board} difference=${trial.difference} />`;
}
