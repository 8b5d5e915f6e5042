// Edits, overrides and the audit trail in a planner's words.
import { counted, day, moment, number, widths } from "./format.js";

/** @typedef {StandingOverride["fact"]} Fact */

/** @type {Record<StandingOverride["kind"], string>} */
const LIFTED = {
  pin: "the pin of",
  priority: "the priority of the order",
  plannerOutage: "the outage",
  plannerOrder: "the order",
  plannerSupply: "the date of the delivery",
};

/** @type {(outage: Pick<OutageAsked, "caster" | "station" | "minWidthMm" | "maxWidthMm" | "to"> & {from?: string}, zone: string) => string} */
function period({ from, to, minWidthMm, maxWidthMm }, zone) {
  const band = widths(minWidthMm, maxWidthMm);
  return `${band && `for ${band} `}from ${from && moment(from, zone)} ${to ? `to ${moment(to, zone)}` : "until further notice"}`;
}

/** @param {Fact} order */
const ordered = ({ tonnes = 0, grade, widthMm, due }) =>
  `${number(tonnes, 1)} t of ${grade} ${widthMm}, due ${due && day(due)}`;

/** @type {(override: StandingOverride, zone: string) => string} */
export function overrideInWords({ kind, id, fact }, zone) {
  switch (kind) {
    case "priority":
      return `Order ${id} has priority ${fact.priority}`;
    case "plannerOutage":
      return `${fact.station ?? fact.caster ?? "Every caster"} is out ${period(fact, zone)}`;
    case "plannerOrder":
      return `Order ${id} is added: ${ordered(fact)}`;
    case "plannerSupply":
      return `Delivery ${id} comes on ${fact.date && day(fact.date)}`;
    case "pin":
      return fact.status === "pinned"
        ? `${id} is pinned on ${fact.caster} at ${fact.start && moment(fact.start, zone)}`
        : `${id} is free, whatever pin an event gives it`;
  }
}

/** @type {(edit: Edit, zone: string) => string} What follows a planner's name. */
export function editInWords(edit, zone) {
  switch (edit.action) {
    case "several":
      return `${edit.title ? `applied “${edit.title}”: ` : ""}${edit.edits.map((each) => editInWords(each, zone)).join("; ")}`;
    case "pin": {
      const heats = edit.segments
        ?.map((each) => `${counted(each.heats, "heat")} of ${each.grade} ${each.widthMm}`)
        .join(", ");
      return `pinned ${edit.sequence ?? "a new sequence"}${edit.caster ? ` on ${edit.caster}` : ""}${edit.start ? ` at ${moment(edit.start, zone)}` : ""}${heats ? `, with ${heats}` : ""}`;
    }
    case "unpin":
      return `unpinned ${edit.sequence}`;
    case "outage":
      return `took ${edit.outage.station ?? edit.outage.caster ?? "every caster"} out ${period(edit.outage, zone)}`;
    case "priority":
      return `gave the order ${edit.order} priority ${edit.priority}`;
    case "order":
      return `added an order for ${ordered(edit.order)}`;
    case "supply":
      return `moved the delivery ${edit.supply} to ${day(edit.date)}`;
    case "lift":
      return `lifted ${LIFTED[edit.kind]} ${edit.id}`;
  }
}

/** @type {(entry: AuditEntry, zone: string) => string} What follows a planner's name. */
export function entryInWords({ action, detail }, zone) {
  const {
    file,
    list,
    name,
    added = 0,
    changed = 0,
    removed = 0,
    restored = 0,
    changedSince = 0,
  } = /** @type {AuditDetail} */ (detail);
  const [verb, what] = action.split("-");
  switch (verb) {
    case "upload":
      return `uploaded ${list} from ${file}: ${number(added)} added, ${number(changed)} changed, ${number(removed)} deleted`;
    case "undo":
      return `undid an upload: ${undoneInWords({ restored, changedSince })}`;
    case "load":
      return `started the plant from ${file}, with ${counted(added, "order")}`;
    case "save":
      return `saved the ${what} “${name}”`;
    case "delete":
      return `deleted the ${what} “${name}”`;
    case "confirm":
      return `confirmed a whole ${what} that deletes most of the tonnes`;
    case "republish":
      return "had the whole plan published again";
    default:
      return editInWords(/** @type {Edit} */ (detail), zone) ?? action;
  }
}

/** @param {Undone} undone */
export const undoneInWords = ({ restored, changedSince }) =>
  `${counted(restored, "row")} put back${changedSince ? `, and ${number(changedSince)} left as later changes made them` : ""}`;

/** @type {(change: OrderChange) => string} What is worse or better for an order. Its last steel may come no later, and more of it be late all the same. */
export function orderChangeInWords({ before, after }) {
  const tonnes = (/** @type {number} */ amount) => `${number(Math.abs(amount), 1)} t`;
  const worse = after.lateTonneDays > before.lateTonneDays;
  const isCause = (/** @type {number} */ change) => change !== 0 && change > 0 === worse;
  const unmet = after.unmetTonnes - before.unmetTonnes;
  const behind = unmet + after.lateTonnes - before.lateTonnes;
  if (isCause(unmet)) return `${tonnes(unmet)} ${worse ? "more" : "less"} unmet`;
  if (
    before.completionDate &&
    after.completionDate &&
    isCause(Date.parse(after.completionDate) - Date.parse(before.completionDate))
  )
    return `complete ${day(after.completionDate)}, not ${day(before.completionDate)}`;
  if (isCause(behind)) return `${tonnes(behind)} ${worse ? "more" : "less"} after its due day`;
  return `some of its late steel comes ${worse ? "later" : "sooner"}`;
}
