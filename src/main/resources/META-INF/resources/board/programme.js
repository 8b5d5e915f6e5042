import { useState } from "preact/hooks";
import { barredBy, HOUR, hour, instant, moment, wall } from "./format.js";
import { heatsOf } from "./heats.js";
import { html, PickList } from "./html.js";

const SHIFT_HOURS = 8;

/** @param {{board: Board, caster: string, from: number, to: number}} props */
function CasterProgramme({ board, caster, from, to }) {
  const { zone } = board;
  const within = (/** @type {string} */ start, /** @type {string | null} */ end) =>
    Date.parse(start) < to && (!end || Date.parse(end) > from);
  const bars = board.sequences.filter((bar) => bar.caster === caster && within(bar.start, bar.end));
  const outages = board.outages.filter(
    (outage) => (outage.caster ?? caster) === caster && within(outage.from, outage.to),
  );
  return html`<section><h3>${caster}</h3>
    ${outages.map((outage) => {
      const only = barredBy(outage);
      return html`<p>Out${only && ` for ${only}`} from ${moment(outage.from, zone)}${outage.to && ` to ${moment(outage.to, zone)}`}</p>`;
    })}
    ${bars.length === 0 && html`<p class="quiet">Nothing is cast.</p>`}
    <table aria-label="Programme of ${caster}"><tbody>${bars.map((bar) => {
      const heats = heatsOf(board, bar);
      return html`<tr class="heading"><th colspan="4">${bar.id} <span class="quiet">${bar.state}, ${hour(bar.start, zone)}–${hour(bar.end, zone)}</span></th></tr>
        ${heats
          .filter((heat) => heat.at < to && heat.at + heat.length > from)
          .map(
            (heat) =>
              html`<tr><td>${hour(heat.at, zone)}</td><td>${heat.number} of ${heats.length}${heat.timed?.unfed && html` <b>unfed</b>`}</td><td>${heat.grade}</td><td class="number">${heat.widthMm} mm</td></tr>`,
          )}`;
    })}</tbody></table>
  </section>`;
}

/**
 * The heats of one shift on every caster. On paper the page holds this alone.
 * @param {{desk: Desk}} props
 */
export function ProgrammePanel({ desk: { board, now } }) {
  const { zone } = board;
  const dayStart = Date.parse(board.days.findLast((day) => Date.parse(day.start) <= now)?.start ?? board.now);
  const [from, setFrom] = useState(dayStart + Math.floor((now - dayStart) / (SHIFT_HOURS * HOUR)) * SHIFT_HOURS * HOUR);
  const [hours, setHours] = useState(SHIFT_HOURS);
  const to = from + hours * HOUR;
  return html`<form>
      <label>Shift begins<input type="datetime-local" value=${wall(from, zone)}
        onChange=${(/** @type {{currentTarget: HTMLInputElement}} */ { currentTarget: { value } }) => value && setFrom(Date.parse(instant(value, zone)))} /></label>
      <label>It lasts<${PickList} options=${["6", "8", "12"].map((each) => [each, `${each} hours`])} value=${String(hours)} onChoose=${(/** @type {string} */ each) => setHours(Number(each))} /></label>
      <div class="actions"><button type="button" class="primary" onClick=${() => print()}>Print</button><button type="button" onClick=${() => setFrom(to)}>Next shift</button></div>
    </form>
    <div class="programme">
      <h2>${board.plant}, ${moment(from, zone)} to ${hour(to, zone)}</h2>
      <p class="quiet">Version ${board.planVersion}, as of ${moment(now, zone)} ${zone}${from < now && ". Sequences that have ended are not listed."}</p>
      <div class="casters">${board.casters.map((caster) => html`<${CasterProgramme} board=${board} caster=${caster} from=${from} to=${to} />`)}</div>
    </div>`;
}
