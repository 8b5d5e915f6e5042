// The shapes of the routes' answers. Times are ISO strings.

interface Figures {
  cost: number;
  costParts: Record<string, number>;
  gap: number | null;
  onTimeShare: number;
  orders: number;
  lateOrders: number;
  shortageTonneDays: number;
  stockTonneDays: number;
  sequences: number;
  widthChanges: number;
  mixes: number;
  totals: { name: string; label: string; meaning: string; tonnes: number }[];
}

interface Unplanned {
  share: number;
  idleShare: number;
  headline: string;
  causes: { cause: string; tonnes: number; setting: string; text: string }[];
}

interface BarSegment {
  grade: string;
  widthMm: number;
  heats: number;
  start: string;
  end: string;
}

interface Bar {
  id: string;
  caster: string;
  start: string;
  end: string;
  state: "running" | "frozen" | "pinned" | "planned";
  conflict: string | null;
  changeoverMinutes: number;
  changeoverCost: number;
  segments: BarSegment[];
}

interface Outage {
  id: string;
  from: string;
  to: string | null;
  caster: string | null;
  grade: string | null;
  widthMm: number | null;
  band: { minMm: number | null; maxMm: number | null };
}

interface Flow {
  id: string;
  cumulative: boolean;
  planned: number[];
  against: number[];
}

interface Board {
  plant: string;
  planVersion: number;
  zone: string;
  now: string;
  frozenMinutes: number;
  heatTonnes: number;
  figures: Figures;
  days: { date: string; start: string; end: string }[];
  casters: string[];
  grades: string[];
  gradeFamilies: string[][];
  sequences: Bar[];
  outages: Outage[];
  materials: Flow[];
  groups: Flow[];
  unplanned: Unplanned | null;
}

interface Source {
  sequence: string | null;
  tonnes: number;
  grade: string;
  widthMm: number;
  thicknessMm: number | null;
  substituted: boolean;
}

interface OrderRow {
  id: string;
  grade: string;
  widthMm: number;
  tonnes: number;
  due: string;
  group: string | null;
  priority: number;
  status: "on-time" | "late" | "unmet" | "later";
  completionDate: string | null;
  lateTonnes: number;
  unmetTonnes: number;
  lateTonneDays: number;
  sources: Source[];
  minWidthMm: number;
  maxWidthMm: number;
  slabThicknessMm: number | null;
  exactGrade: boolean;
}

interface OrderPage {
  total: number;
  orders: OrderRow[];
}

interface SequenceChange {
  id: string;
  kind: "added" | "changed" | "dropped" | "ended";
  before: Bar | null;
  after: Bar | null;
}

interface OrderChange {
  before: OrderRow;
  after: OrderRow;
}

interface PlanDifference {
  before: Figures;
  after: Figures;
  sequences: SequenceChange[];
  laterCount: number;
  later: OrderChange[];
  soonerCount: number;
  sooner: OrderChange[];
}

interface Remark {
  sequence: string;
  reason: string;
}

interface Trial {
  planVersion: number;
  board: Board;
  difference: PlanDifference;
  forced: Remark[];
  conflicts: Remark[];
  waiting: string[];
}

interface Reason {
  cause: string;
  proven: boolean;
  text: string;
}

interface Lateness {
  order: OrderRow;
  reasons: Reason[];
  onTime: Trial | null;
  addedCost: number | null;
  costProven: boolean;
}

interface DatePromise {
  date: string | null;
  earliestProven: boolean;
  addedCost: number | null;
  notSooner: Reason[];
  trial: Trial | null;
}

interface SessionPlant {
  id: string;
  role: "viewer" | "planner";
  planVersion: number;
  revision: number;
}

interface Session {
  name: string;
  now: string;
  topicPrefix: string;
  plants: SessionPlant[];
}

interface VersionEntry {
  planVersion: number;
  createdAt: string;
  cause: string;
  cost?: { total: number };
  changedFacts?: number;
  facts?: { kind: string; id: string }[];
  forced?: Remark[];
  difference?: Record<"added" | "changed" | "dropped", string[]>;
}

interface Rejected {
  id: number;
  rejectedAt: string;
  topic: string;
  partition: number;
  offset: number;
  reason: string;
  value: string | null;
}

interface Waiting {
  kind: string;
  id: string;
  reason: string;
}

interface StandingOverride {
  kind: "pin" | "plannerOutage" | "priority";
  id: string;
  since: string;
  fact: { status?: string; start?: string; priority?: number } & Partial<OutageAsked>;
}

interface AuditEntry {
  id: number;
  at: string;
  actor: string;
  action: string;
  detail: object;
}

interface UploadPreview {
  added: number;
  changed: number;
  unchanged: number;
  removed: number;
  notes: string[];
  trial: Trial;
}

interface OutageAsked {
  caster: string;
  from: string;
  to: string;
  minWidthMm: number | null;
  maxWidthMm: number | null;
}

type Edit =
  | {
      action: "pin";
      sequence: string;
      caster?: string;
      start?: string;
      segments?: { grade: string; widthMm: number; heats: number }[];
    }
  | { action: "unpin"; sequence: string }
  | { action: "outage"; outage: OutageAsked }
  | { action: "priority"; order: string; priority: number }
  | { action: "lift"; kind: string; id: string };

// The rest is the board's own.

/** What the chart shows in place of the current plan. */
interface Comparison {
  title: string;
  board: Board;
  difference: PlanDifference;
}

/** What the side panel shows. */
type Panel =
  | { kind: "sequence"; id: string }
  | { kind: "order"; order: OrderRow }
  | { kind: "edit"; title: string; edit: Edit; planVersion: number }
  | { kind: "what-if" | "promise" | "outage" | "upload" }
  | { kind: "difference"; from: number; to: number };

/** What every part of a plant's page works with. */
interface Desk {
  api: string;
  plant: SessionPlant;
  board: Board;
  now: number;
  open(panel: Panel | null): void;
  compare(comparison: Comparison | null): void;
  /** Null for a viewer. */
  edit: ((title: string, edit: Edit) => void) | null;
}

interface Answer<T> {
  value?: T;
  error?: Error & { status?: number };
  busy: boolean;
}
