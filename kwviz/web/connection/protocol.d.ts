// What travels between the page and a workbench: requests one way, and parts of the screen the other.
// tests/workbench/test_protocol.py compares `Parts` with what Python sends.

import type { ArrayRef, Chain, ChainId, Flags, Frame, GraphData, Jump } from "../run-data.js";
import type { OptimumBounds, Run, RunData, SharedClock } from "../run-data.js";
import type REQUESTS from "./requests.json";

// Requests.

/**
 * An entry of requests.json, which Python and the page both read.
 * The connection keeps the actions ping, resend, hello and position for itself.
 */
export interface RequestDeclaration {
  purpose: string;
  /**
   * The type of each field, which Python checks: string, integer, number, boolean, object, array, null or any,
   * or several as in "integer or null". No field may be called `action`, `from` or `ticket`.
   */
  fields: Record<string, string>;
  /** False if it only fetches or closes something, so that losing it loses no work. */
  isChange?: boolean;
  /** It refers to a history or a search that a new workbench lacks, so it does not wait for a reconnection. */
  needsSameWorkbench?: boolean;
  /** False if the static site may ignore it until Python has loaded. */
  needsPython?: boolean;
  /** The static site's host answers it, and a workbench refuses it. */
  siteOnly?: boolean;
}

export type Action = keyof typeof REQUESTS;
export type RequestTo<A extends Action> = { action: A } & {
  [Field in keyof (typeof REQUESTS)[A]["fields"]]?: unknown;
};

/** Opens work in a workbench. See Workbench._arrive for the modes. */
export interface Arrival extends RequestTo<"arrive"> {
  mode: "first" | "resumed" | "replace";
  query: Record<string, string>;
  view: string;
  token?: string;
  lesson?: { name: string | null; page: number; token?: string } | null;
}

export type Request = Arrival | { [A in Action]: RequestTo<A> }[Exclude<Action, "arrive">];

// Messages.

/** The step and the selected node of a Panel component. */
export interface Position {
  step?: number;
  selected?: string | null;
  /** The connection that reported it, unless Python set it. */
  by?: string;
}

/** Parts of the screen, each as JSON. */
export type PartTexts = Record<string, string>;

/** From Python to the page. */
export interface Message {
  /** Counts up by one, so that a loss shows. */
  number: number;
  parts?: PartTexts;
  /** Whether `parts` has all of the screen, and not only what changed. */
  whole?: boolean;
  /** For each connection, the ticket of its last request that Python has answered. */
  answered?: Record<string, number>;
  /** Likewise, of the last that has reached Python. It is the reply to a ping. */
  taken?: Record<string, number>;
  /** An apology for a bug in kwviz. */
  internalError?: string;
  position?: Position;
  positionReceived?: boolean;
}

/** The message that a Panel component starts from. A dashboard's has no screen until its page arrives. */
export interface Opening extends Message {
  /** Whether a server is behind it, and not a notebook's kernel. */
  served: boolean;
  /** A dashboard's empty charts, and the hash of its code. */
  charts: string;
  build: string;
}

/** Carries messages: through Panel, a websocket or the static site's worker. */
export interface Channel {
  send(text: string): void;
  listen(onMessage: (message: Message) => void, onClose: () => void): void;
  close(): void;
}

/** What `Connection.on` can follow. */
export interface News extends Parts {
  /** The connection was lost or is back, or the requests that wait have changed. */
  status: true;
  /** A request that cannot be delivered. */
  refused: Request;
  internalError: string;
  position: Position;
  positionReceived: true;
}

// The screen.

export interface Parts {
  menus: Menus;
  /** The graph on show, with the first half of its link's token. */
  graph: GraphData & { tokenHead: string };
  /** Every step of the run on show. It is equal for all visitors who ask for that run. */
  run: RunData;
  /** What is particular to this visitor about that run. */
  page: PageData;
  /** Null until it is asked for and known. */
  optimum: OptimumBounds | null;
  /** The proof that was last asked for, if it belongs to the run on show. */
  chain: { asked: ChainId; chain: Chain } | null;
  notice: Notice;
  programFailure: ProgramFailure | null;
  hunting: boolean;
  /** Every step of Compare's run B. */
  rival?: RunData;
  comparison?: Comparison;
  /** Every algorithm's result on this graph, for compare/scoreboard.js. */
  scoreboard: object | null;
  /** The Experiments tab's controls and words, for experiments/experiments.js. */
  experiment?: { name: string; option: string };
  /** Its plots, as Bokeh documents. */
  plots?: object[];
  /** The share of the experiment that is done; null while none runs. */
  progress?: number | null;
  lessons: LessonMenuEntry[];
  /** The reply to the latest request to read the uploaded file. */
  preview: FilePreview | null;
  /** An export in base64, until the page says that it has saved it. */
  file: { name: string; content: string } | null;
  /** On the static site: the report under the editor. */
  code?: CodeReport | null;
  /** On the static site: whether the graph is one that Grade or Hunt found. */
  found?: boolean;
}

export type ExportChoice = [kind: string, title: string, holds: string, extension: string];

export interface Menus {
  /** In bytes. */
  largestFile: number;
  formats: [name: string, title: string][];
  /** By view. */
  exports: Record<string, ExportChoice[]>;
}

export interface PageData {
  /** Differs for each run, so that one equal to the last is loaded too. */
  serial: number;
  /** Whether a new version of the user's program led to this run. */
  revised: boolean;
  /** Whether this is the opening example. */
  welcome: boolean;
  frame: Frame;
  /** Stays through edits, and changes when the graph is replaced. */
  drawingId: string;
  generated: boolean;
  canUndo: boolean;
  canRedo: boolean;
  jump: Jump | null;
  changed: ArrayRef<Flags> | null;
  controls: Record<string, Control>;
  lesson: Lesson | null;
  /** The second half of the link's token. */
  tokenTail: string;
}

/** A run as the full page has it. */
export type PageRun = Omit<Run, "lesson"> & PageData & { token: string };

/** See kwviz.workbench.controls. The remaining fields depend on the kind, and only page/controls.js reads them. */
export interface Control {
  kind: "select" | "slider" | "switch" | "text";
  label: string;
  value: string | number | boolean | null;
  disabled?: boolean;
  hint?: string;
  /** Only a run's settings have these: see Setting in kwviz.model.settings. */
  group?: string;
  inCompare?: boolean;
  /** Whether it differs from its default. */
  changed?: boolean;
}

export interface Notice {
  /** Differs for each notice, so that one with the words of the last shows again. */
  serial: string;
  /** Null while there is none. */
  kind: "error" | "note" | "progress" | null;
  text: string;
  /** The line of the listed program at which it failed. */
  line?: number | null;
  /** Whether it says only that the user's program fails, as the part `programFailure` may too. */
  isProgramFailure?: boolean;
  /** The label of its button. */
  action?: string | null;
}

/** Why the latest version of the user's program does not run. */
export interface ProgramFailure {
  text: string;
  /** The failing line's number in the listing, which shows the last good version. */
  line: number | null;
  /** That line as the failing version has it. */
  lineText: string | null;
  action: string | null;
  /** Whether the run on show is of an earlier version. */
  outdated: boolean;
}

/** The parts that the notice can show. */
export type NoticePart = "notice" | "programFailure";

export interface Comparison {
  serial: number;
  joint: SharedClock;
  /** Run B's. */
  controls: Record<string, Control>;
  settings: Record<string, unknown>;
}

export interface LessonMenuEntry {
  name: string;
  title: string;
  summary: string;
  pages: number;
  /** The numbers of the pages that ask something. */
  questions: number[];
}

/** The open page of a lesson. docs/lessons.md explains the fields that come from its file. */
export interface Lesson {
  name: string;
  /** The lesson's title. */
  lesson: string;
  number: number;
  pages: number;
  namesNodes: boolean;
  title: string;
  text: string;
  picture: string;
  /** The picture, if it is not the run. */
  still: { parts: Record<string, number[]>; legend: Record<string, string> } | null;
  /** What a hands-on picture needs; see kwviz.lessons.hands_on. */
  task: FractionsTask | FactorTask | null;
  show: string;
  z: boolean;
  code: boolean;
  panel: string | null;
  proof: string | null;
  select: string | null;
  controls: string[];
  predict: boolean;
  quiz: Quiz | null;
  /** The steps between which the Watch button plays. */
  watch: [start: number, end: number] | null;
}

export interface Quiz {
  question: string;
  right: string;
  choices: string[];
  why: string;
  whyNot: [answer: string, why: string][];
}

/** An optimal x or y in whole steps, `steps` of which make 1. */
export interface FractionsTask {
  steps: number;
  answer: number[];
}

/** The expected joins for each rounding factor. */
export interface FactorTask {
  factors: number[];
  coin: number[];
  fallback: number[];
  total: number[];
  bound: number[];
  /** Whether each total is close to the least. */
  near: boolean[];
  x: number[];
  /** The indices of ln(Δ+1) and of the best factor. */
  log: number;
  best: number;
}

/** Those of `kwviz.load`. What is left out is for the reader to find. */
export interface ReadOptions {
  format?: string;
  header?: boolean;
  separator?: string;
  sheet?: string | number;
  columns?: Record<string, number | string | null>;
  /** As it was typed. */
  radius?: string;
}

export type ReadMode = "preview" | "open" | "open-if-clear";

/** See kwviz.workbench.file_preview. */
export interface FilePreview {
  outcome: "shown" | "opened" | "refused" | "missing";
  requestId?: string;
  table?: PreviewTable;
  radius?: PreviewRadius;
  graph?: PreviewGraph;
  error?: string;
  /** If there is a `graph` too, it is that of the first choice. */
  question?: { cause: string; choices: [words: string, options: ReadOptions][] };
}

export interface PreviewTable {
  format: string | null;
  separator: string;
  header: string[];
  rows: string[][];
  roles: Record<string, number>;
  sheets: string[];
  sheet: string | null;
}

export interface PreviewRadius {
  proposed: number;
  connecting: number;
  /** Whether the page takes as many edges as the connecting radius gives. */
  connectingFits: boolean;
  /** Whether the one in use was proposed in place of the connecting one. */
  lowered: boolean;
  unit: string;
}

export interface PreviewGraph {
  nodes: number;
  edges: number;
  components: number;
  notes: string[];
  /** SVG paths around the origin. */
  picture: { size: number[]; nodes: string; edges: string };
}

/** See Report in kwviz.site.editor_commands. */
export interface CodeReport {
  tone: string;
  title: string;
  text?: string;
  hint?: string;
  small_print?: string;
  share?: number | null;
  node?: string | null;
  line?: number | null;
  repeats?: NoticePart | null;
  printed?: string;
}
