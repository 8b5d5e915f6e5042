// All that the first paint does not need. It is loaded after that.
import { EditPanel, OutagePanel } from "./edit.js";
import { OrderPanel } from "./order.js";
import { ProgrammePanel } from "./programme.js";
import { PromisePanel } from "./promise.js";
import { SequencePanel } from "./sequence.js";
import { UploadPanel } from "./upload.js";
import { DifferencePanel } from "./versions.js";
import { WhatIfPanel } from "./what-if.js";

export { Flows } from "./flows.js";
export { Overrides } from "./overrides.js";
export { Scenarios } from "./scenarios.js";
export { Versions } from "./versions.js";

/** @type {(panel: Panel) => [title: string, view: unknown]} */
export function viewOf(panel) {
  switch (panel.kind) {
    case "sequence":
      return [`Sequence ${panel.id}`, SequencePanel];
    case "order":
      return [`Order ${panel.order.id}`, OrderPanel];
    case "edit":
      return [panel.title, EditPanel];
    case "what-if":
      return ["What if", WhatIfPanel];
    case "promise":
      return ["Promise a date", PromisePanel];
    case "outage":
      return ["Add an outage", OutagePanel];
    case "upload":
      return ["Upload a table", UploadPanel];
    case "programme":
      return ["A shift's programme", ProgrammePanel];
    case "difference":
      return [`From version ${panel.from} to ${panel.to}`, DifferencePanel];
  }
}
