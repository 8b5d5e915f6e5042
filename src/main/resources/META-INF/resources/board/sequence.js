import { query, useAnswer } from "./api.js";
import { instant, wall } from "./format.js";
import { Choice, html, Progress, submitted } from "./html.js";
import { SequenceFacts } from "./sequence-facts.js";

/**
 * The keyboard's way to do what a drag does, and more.
 * @param {{board: Board, bar: Bar, edit: NonNullable<Desk["edit"]>}} props
 */
function Overrule({ board, bar, edit }) {
  const start = wall(bar.start, board.zone);
  const change = submitted((field) =>
    edit(`Change and pin ${bar.id}`, {
      action: "pin",
      sequence: bar.id,
      caster: field("caster"),
      start: field("start") === start ? bar.start : instant(field("start"), board.zone),
      segments: bar.segments.map(({ grade, widthMm }, i) => ({ grade, widthMm, heats: Number(field(`heats${i}`)) })),
    }),
  );
  const [name, action] = /** @type {[string, "pin" | "unpin"]} */ (
    bar.state === "pinned" ? ["Unpin", "unpin"] : ["Pin", "pin"]
  );
  return html`<form onSubmit=${change}>
    <${Choice} label="Caster" name="caster" options=${board.casters} chosen=${bar.caster} />
    <label>Start<input type="datetime-local" name="start" required defaultValue=${start} /></label>
    ${bar.segments.map((segment, i) => html`<label>Heats of ${segment.grade} ${segment.widthMm}<input type="number" name="heats${i}" min="1" required defaultValue=${segment.heats} /></label>`)}
    <div class="actions">
      <button type="submit">Try this change</button>
      <button type="button" onClick=${() => edit(`${name} ${bar.id}`, { action, sequence: bar.id })}>${name}</button>
    </div>
  </form>`;
}

/** @param {{desk: Desk, id: string}} props */
export function SequencePanel({ desk, id }) {
  const { board, edit } = desk;
  const bar = board.sequences.find((each) => each.id === id);
  /** @type {Answer<OrderPage>} */
  const page = useAnswer(`${desk.api}/orders${query({ sequence: id, limit: 1000, planVersion: board.planVersion })}`);
  if (!bar) return html`<p class="quiet">This sequence is no longer in the plan.</p>`;
  return html`<${SequenceFacts} board=${board} bar=${bar} chosenHeat=${desk.heat} onSelectHeat=${desk.selectHeat} orders=${page.value?.orders} onOpen=${(/** @type {OrderRow} */ order) => desk.open({ kind: "order", order })}>
    ${edit && bar.state !== "running" && html`<${Overrule} key=${JSON.stringify([bar.caster, bar.segments])} board=${board} bar=${bar} edit=${edit} />`}
    <${Progress} answer=${page} />
  <//>`;
}
