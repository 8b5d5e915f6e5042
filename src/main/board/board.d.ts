// The types that the board's JSDoc comments name.

/** The routes' requests and answers. `npm run types` generates api.d.ts from the OpenAPI document of the last build. */
type Schemas = import("../../../target/board/api").components["schemas"];

type AuditEntry = Schemas["AuditEntry"];
type Bar = Schemas["Bar"];
type BarSegment = Schemas["BarSegment"];
type Board = Schemas["Board"];
type ComingBreak = Schemas["ComingBreak"];
type DatePromise = Schemas["Promise"];
type Edit = Schemas["Edit"];
type FileReading = Schemas["FileReading"];
type Figures = Schemas["Figures"];
type Flow = Schemas["Flow"];
type Lateness = Schemas["Lateness"];
type Mapping = Schemas["Mapping"];
type MeltShopView = Schemas["MeltShopView"];
type OrderChange = Schemas["OrderChange"];
type OrderPage = Schemas["OrderPage"];
type OrderRow = Schemas["OrderRow"];
type Outage = Schemas["Outage"];
type OutageAsked = Schemas["OutageAsked"];
type PlanDifference = Schemas["PlanDifference"];
type Reason = Schemas["Reason"];
type Rejected = Schemas["RejectedRecord"];
type SavedMapping = Schemas["SavedMapping"];
type Scenario = Schemas["Scenario"];
type SequenceChange = Schemas["SequenceChange"];
type Session = Schemas["Session"];
type SessionPlant = Schemas["SessionPlant"];
type SingleEdit = Schemas["SingleEdit"];
type Source = Schemas["Source"];
type StandingOverride = Schemas["StandingOverride"];
type Supposed = Schemas["Suppositions"][number];
type TableReading = Schemas["TableReading"];
type TimedHeat = Schemas["TimedHeat"];
type Trial = Schemas["Trial"];
type Undone = Schemas["Undone"];
type UploadPreview = Schemas["UploadPreview"];
type VersionEntry = Schemas["VersionEntry"];
type Waiting = Schemas["Waiting"];
type Warning = Schemas["Warning"];

type HeatKey = Pick<TimedHeat, "sequence" | "number">;

type Panels = typeof import("../resources/META-INF/resources/board/panels.js");

/** What an entry of the audit trail says, unless it is an edit. */
type AuditDetail = Partial<
  Record<"file" | "list" | "name", string> & Record<"added" | "changed" | "removed", number> & Undone
>;

/** How the route of the orders knows a plan. */
type PlanName = { planVersion?: number; trial?: string };

/** What the page shows in place of the current plan. */
interface Comparison {
  title: string;
  plan: PlanName;
  board: Board;
  difference: PlanDifference;
}

/** What the side panel shows. */
type Panel =
  | { kind: "sequence"; id: string }
  | { kind: "order"; order: OrderRow }
  | { kind: "edit"; title: string; edit: Edit; planVersion: number; dragged?: Bar }
  | { kind: "what-if"; scenario?: Scenario }
  | { kind: "promise" | "outage" | "upload" | "programme" }
  | { kind: "difference"; from: number; to: number };

/** What every part of a plant's page works with. */
interface Desk {
  api: string;
  plant: SessionPlant;
  board: Board;
  now: number;
  /** The plan that is shown. */
  plan: PlanName;
  /** Its title, unless it is the current one. */
  comparing: string | undefined;
  /** The selected order, as that plan has it. */
  order: OrderRow | undefined;
  open(panel: Panel | null): void;
  compare(comparison: Comparison | null): void;
  /** The heat whose path is shown. */
  heat: HeatKey | null;
  selectHeat(heat: HeatKey | null): void;
  /** Null for a viewer. An edit is of the current version, unless it names another. */
  edit: ((title: string, edit: Edit, planVersion?: number) => void) | null;
}

interface Answer<T> {
  value?: T;
  error?: Error & { status?: number };
  busy: boolean;
}

/** A sequence was dragged to a caster and a start, on that version. */
type Drop = (bar: Bar, caster: string, start: string, planVersion: number) => void;
