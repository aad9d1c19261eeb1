// The data about a graph and a run that kwviz.playback sends to the page. A node is its index in `labels`.
// tests/test_run_data_types.py compares the interfaces with what Python sends, so give each object one.

// Arrays. See kwviz.playback.array_encoding and player/unpack.js.

export type NumberArray = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float32Array | Float64Array;
export type Flags = Uint8Array;
export type NodeValues = NumberArray | string[];
export type NumberType = "uint8" | "uint16" | "uint32" | "int32" | "float32" | "float64";

/** `values` is base64. With a patch it holds only the distinct new values. */
export type EncodedNumbers = [type: NumberType, values: string, patch?: ArrayPatch];
/** `picks` is the index in the pool of the array that says which text each entry has. */
export type EncodedTexts = [type: "text", texts: string[], picks: number];
export type EncodedArray = EncodedNumbers | EncodedTexts;

export interface ArrayPatch {
  length: number;
  /** The index in the pool of the array to start from; null for zeros. */
  base: number | null;
  /** Base64, with one bit for each entry, which is set if the entry differs from the base. */
  where: string;
  /** Which of the values each such entry takes; empty if there is only one. */
  picks: EncodedNumbers;
}

/** An index in the pool `arrays`, or an encoded array. `run.array` decodes it to a T; only tsc knows `decodesTo`. */
export type ArrayRef<T = NumberArray> = (number | EncodedArray) & { decodesTo?: T };

// The graph.

export type Frame = [left: number, bottom: number, right: number, top: number];

export interface GraphData {
  /** The name and the sizes, joined by " · ". */
  summary: string;
  /** The rectangle of the plane that the picture shows. */
  frame: Frame;
  labels: string[];
  /** x and y of each node in turn. */
  points: ArrayRef<Float64Array>;
  /** Both ends of each edge in turn. The directed edge e leads from `edges[e]` to `edges[e ^ 1]`. */
  edges: ArrayRef<Int32Array>;
  costs: ArrayRef;
  /** The radio range, if the edges follow from the distances. */
  radius: number | null;
  /** That range around each node, as a length in the plane. */
  reach: ArrayRef | null;
}

// The run.

export interface RunData {
  /** Whether the algorithm seeks a dominating set. A user's program need not. */
  dominates: boolean;
  weighted: boolean;
  /** The value that gets the widest halo. */
  largestHalo: number;
  steps: Step[];
  sections: Section[];
  /** By phase. */
  listings: Record<string, Listing>;
  invariants: Invariant[];
  proofs: Proofs;
  variables: Variable[];
  /** Variables that every step holds, but that this run has no use for. */
  unused: string[];
  /** The variables that a user's program sets, by name. */
  own: Record<string, ProgramVariable>;
  /** By a tint's number. */
  tintColours: TintColours[];
  /** Each node's "id" and "input", if the program reads them. */
  given: Record<string, ArrayRef<NodeValues>>;
  duals: Duals | null;
  /** Null if the run has no result. */
  sizeBreakdown: SizeBreakdown | null;
  /** The pool in which an ArrayRef is an index. */
  arrays: EncodedArray[];
  questions: Question[];
  /** An exported page has no charts, and so lacks these. */
  totals?: Totals;
  /** One line that names the algorithm and its settings. */
  about: string;
}

/** What an exported page holds besides the graph and the run. */
export interface ExportData {
  changed: ArrayRef<Flags> | null;
  /** The step to open at. */
  start: number;
  chains: PackedChains;
  optimum: OptimumBounds | null;
}

/** A graph and its run, as `decoded` in player/playback.js returns them. */
export interface Run extends GraphData, RunData {
  array<T>(reference: ArrayRef<T>): T;
  array<T>(reference: ArrayRef<T> | null | undefined): T | null;
  /** N(node): the node first, then its neighbours. */
  around(node: number): number[];
  /** The failed checks, in the order of their steps. */
  violations: (Check & Pick<Invariant, "name" | "title">)[];
  /** The index of the last step. */
  last: number;
  /** The nodes whose result the latest edit changed. */
  changed?: ArrayRef<Flags> | null;
  /** Where the player goes when it loads the run. */
  jump?: Jump | null;
  /** The lesson's page, if the run belongs to one. */
  lesson?: object | null;
}

export interface Jump {
  step: number;
  /** The invariant whose violation to show there. */
  name?: string | null;
  /** The invariant to show there although it holds. */
  bound?: string | null;
}

export interface Step {
  /** Which listing `line` belongs to. */
  phase: string;
  line: number;
  /** Further lines that the step carries out. */
  also: number[];
  /** The loop counters; null outside their loops. */
  ell: number | null;
  m: number | null;
  round: number;
  caption: string;
  /** The nodes that the caption names. */
  named: number[];
  /** The variable that the line decides on. */
  about: string | null;
  brokenQuantity: BrokenQuantity | null;
  /** What the listing shows beside a line, by the line's number. */
  values: Record<number, string>;
  /** The step sizes for which this step is a stop. */
  ends: ("line" | "round" | "inner" | "outer")[];
  /** What its tick on the timeline shows. */
  event: "violation" | "x" | "gray" | "in_set" | "own" | null;
  /** Whether it lies in an inner iteration in which nothing changes. */
  quiet: boolean;
  /** By name. Python sends only those that changed, and decoding fills in the rest. */
  variables: Record<string, ArrayRef<NodeValues>>;
  /** For each of a program's variables, sent and filled in likewise. */
  tints: Record<string, Tints>;
  reasons: Reason[];
  sent: Messages | null;
  paths: Paths | null;
  /** The names of the variables that are drawn as the wedge, the colour and the label. */
  wedge: string | null;
  tint: string | null;
  label: string | null;
  /** The values behind each part of the picture; see kwviz.playback.step_picture. */
  shows: Record<string, ArrayRef>;
  /** The words for each sign. */
  legend: Record<string, string>;
}

/** The quantity that breaks its bound at a step, if each node has a value of it. */
export interface BrokenQuantity {
  symbol: string;
  values: ArrayRef;
}

export interface Tints {
  /** Each node's tint. */
  of: ArrayRef<Uint8Array>;
  /** For the legend. */
  key: [tint: number, words: string][];
}

export interface TintColours {
  fill: string;
  /** For text on that fill. */
  ink: string;
}

/** Why nodes acted. See Reason in kwviz.model.listing. */
export interface Reason {
  topic: string;
  where: ArrayRef<Flags>;
  /** [name] in it stands for the node's entry of `values[name]`. */
  text: string;
  values: Record<string, ArrayRef<NodeValues>>;
  /** Whether it stands beside the earlier reasons on its topic, or replaces them. */
  adds: boolean;
  /** The invariant whose violation it explains. */
  invariant?: string;
}

export interface Messages {
  /** What a built-in algorithm's messages are about. */
  subject?: string;
  /** What each node sent. */
  values: ArrayRef<NodeValues>;
  /** What went along each directed edge, if a program's nodes sent to their ports separately. */
  ofLinks?: ArrayRef<string[]> | null;
}

/** The lines that a program's nodes ran in a step. */
export interface Paths {
  /** The distinct paths. */
  lines: number[][];
  /** Which of them each node took. */
  of: ArrayRef;
}

/** A titled stretch of the timeline. */
export interface Section {
  start: number;
  title: string;
}

export interface Listing {
  title: string;
  note: string;
  /** Whether it is a program's source, and not pseudocode. */
  verbatim: boolean;
  lines: [number: number, text: string][];
}

export interface Variable {
  name: string;
  symbol: string;
  meaning: string;
  /** Whether its values are nodes, or -1 for none. */
  names_node: boolean;
  /** A few words for menus. */
  title: string;
}

export interface ProgramVariable {
  title: string;
  /** The length of its longest label. */
  letters: number;
  /** How many first letters tell its values apart, if the legend spells them all out. */
  prefixLetters: number | null;
}

// Invariants and proofs.

export interface Invariant {
  name: string;
  title: string;
  statement: string;
  meaning: string;
  checks: Check[];
}

/** The checks of `Proofs.unlit` have only `step` and `ok`, and a yes-or-no invariant has no ratios. */
export interface Check {
  step: number;
  ok: boolean;
  text?: string;
  /** The node to blame, or the one that comes nearest to the bound. */
  node?: number | null;
  /** The worst value as a share of its bound. */
  ratio?: number;
  /** That share for each node. */
  ratios?: ArrayRef | null;
}

export interface Proofs {
  /** The names of the statements that have a chain for each node. */
  ofNode: string[];
  /** Those that have one chain for the whole graph. */
  ofGraph: string[];
  /** The statements that have a chain but are not checked during the run, and so have no light. */
  unlit: Invariant[];
}

/** Says which chain is meant. */
export interface ChainId {
  /** The statement's. */
  name: string;
  step: number;
  /** Null for the worst node, or for the whole graph. */
  node: number | null;
}

/** A proof as a chain of inequalities, with the numbers of one node at one step. */
export interface Chain {
  /** Null if it is about the whole graph. */
  node: number | null;
  /** Which case of the proof this is, and what its terms stand for. */
  case: string;
  /** The first term, with its value. */
  term: string;
  value: string;
  inequalities: Inequality[];
  meter: RiseMeter | null;
}

/** How the term before it compares with a new term, and why. */
export interface Inequality {
  relation: string;
  term: string;
  value: string;
  reason: string;
  /** This run's numbers. */
  here: string;
  /** The nodes that it speaks of. */
  nodes: number[];
  cites: ChainId | null;
  /** If it does not hold, the comparison as it really came out. */
  failure: string | null;
}

/** The rises of x around a white node in one outer iteration, against the most that they can total. */
export interface RiseMeter {
  whileWhite: number[];
  /** The rise that covered the node. */
  covering: number;
  limit: number;
  /** The limit's formula. */
  limitIs: string;
}

/** All chains of a run as base64 of deflated JSON, or else how many would be needed and how many fit. */
export interface PackedChains {
  deflated?: string;
  needed?: number;
  most?: number;
}

export interface Duals {
  /** F, in y = z/F. */
  factor: number;
  steps: DualStep[];
  /** Two lower bounds on the LP optimum. */
  lemma1: number;
  bestDual: number;
  /** The final Σc·x. */
  primal: number;
}

export interface DualStep {
  y: ArrayRef;
  /** Σz over N(v), over the node's cost. */
  load: ArrayRef;
  /** The load as a share of F. */
  ratios: ArrayRef;
  /** The largest load. */
  worst: number;
  /** Σy. */
  total: number;
}

// The result.

/** The two are equal if the value is known. */
export type Bounds = [lower: number, upper: number];

export interface OptimumBounds {
  lp: Bounds;
  /** The size of a smallest dominating set; null with costs. */
  integer: Bounds | null;
  /** k·F times the LP optimum. */
  guarantee: Bounds | null;
}

/** How large the result is, and where the excess came from. See kwviz.analysis.size_breakdown. */
export interface SizeBreakdown {
  headline: string;
  /** Why the result is not what the algorithm promises; empty if it is. */
  warning: string;
  optimum: OptimumLabel;
  bars: SizeBar[];
  /** A sentence on the rounds and messages that the run took. */
  pace: string;
}

/** The optimum that the bars are compared with. Its value comes later, from the solver. */
export interface OptimumLabel {
  label: string;
  note: string;
  /** Which of the OptimumBounds it is. */
  source: "lp" | "integer";
  /** From the solver's costs to the user's. */
  scale: number;
}

export interface SizeBar {
  name: string;
  label: string;
  /** The total, as it is written. */
  figure: string;
  /** The length of each piece, by the name of its style. */
  parts: Record<string, number>;
  note: string;
  /** Words for each piece, where there are several. */
  key: Record<string, string>;
}

// Predict mode, the charts and Compare.

export interface Question {
  /** The step to predict, whose `variable` is the answer. */
  step: number;
  line: number;
  /** That line's text. */
  code: string;
  variable: "gray" | "active" | "x";
  prompt: string;
  /** The node whose x is asked for. */
  node: number | null;
  /** Or else the nodes to pick among. */
  nodes: number[] | null;
  /** The values that the line reads, as a text. */
  given: string;
  /** The variable to print on the nodes meanwhile. */
  numbers: [name: string, symbol: string] | null;
}

export interface Totals {
  /** What `time` counts. */
  unit: "round" | "step";
  time: number[];
  series: Record<string, number[]>;
  about: string;
}

/** The steps that two compared runs take together. */
export interface SharedClock {
  steps: SharedStep[];
  firstDifference: number | null;
  arrays: EncodedArray[];
}

export interface SharedStep {
  /** The step of each run. */
  pair: [number, number];
  round: number;
  differing: ArrayRef<Flags> | null;
  caption: string;
}
