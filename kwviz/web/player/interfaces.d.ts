// What checked code relies on in the player's unchecked classes, and the objects that it hands to them.
// tsc cannot compare these with the classes, so change both together.

import type { Stop } from "../debugger/conditions.js";
import type { Chain, ChainId, Frame, NumberArray, OptimumBounds, Run, Step } from "../run-data.js";
import type { Highlight, Mention } from "./highlight.js";
import type { NodeNumbers } from "./node-numbers.js";
import type { Quantity } from "./quantities.js";

/**
 * The current step of the run; see clock.js. Its events are "load" and "step". Others send "select",
 * "overlay", "painted", "breakpoints" and "score" through it.
 */
export interface Clock extends EventTarget {
  /** Null until the first "load". */
  run: Run;
  index: number;
  readonly step: Step;
  playing: boolean;
  /** Whether going on from a step has to wait for a prediction. */
  holds(index: number): boolean;
  load(run: Run, start?: number): void;
  seek(index: number, animate?: boolean): void;
  move(direction: number): void;
  pause(): void;
  toggle(): void;
}

/** The map from the graph's plane to pixels; see camera.js. */
export interface Camera extends EventTarget {
  width: number;
  height: number;
  frame: Frame;
  margin: number;
  fit(frame?: Frame): void;
}

/** The picture of the graph; see stage.js. */
export interface Stage {
  clock: Clock;
  camera: Camera;
  element: HTMLElement;
  canvas: HTMLCanvasElement;
  labels: string[];
  /** The labels, shortened for printing. */
  names: string[];
  /** As in the run, except while a node is dragged. */
  edges: ArrayLike<number>;
  quantities: Quantity[];
  /** The selected node, or -1. */
  selected: number;
  overlay: Overlay;
  /** The word in a text that is being pointed at. */
  mention: Mention | null;
  /** What that word highlights. */
  readonly spotlight: Highlight | null;
  namedInLesson: number[];
  /** Parts of the picture to leave out. */
  hidden: string[];
  /** The value of the Show menu. */
  choice: string;
  /** Whether it is one of Compare's two stages. */
  paired: boolean;
  /** The font size, a node's radius, and the typical distance between nearby nodes, in pixels. */
  typeSize: number;
  readonly radius: number;
  readonly spacing: number;
  select(node: number): void;
  pointAt(mention: Mention | null): void;
  /** The node within `slack` pixels of a pixel, or -1. */
  nodeAt(pixel: number[], slack: number): number;
  /** The values behind a part of the picture, if it is shown. */
  part(name: string): NumberArray | null | undefined;
  /** Tells which nodes are drawn faintly, as the selected one cannot have heard from them. */
  unheard(): (node: number) => boolean;
  repaint(): void;
}

/** What the open panel, a lesson or a prediction adds to the picture. */
export interface Overlay {
  /** Each node's share of a bound. */
  ratios?: ArrayLike<number> | null;
  /** y, to print under the ratios. */
  under?: ArrayLike<number>;
  /** Other numbers to print on the nodes. */
  numbers?: ArrayLike<number> | null;
  /** The neighbours to which a line is drawn from the selected node. */
  lit?: number[];
  /** The nodes whose names are printed. */
  named?: number[];
  /** Flags the nodes that get brackets, which the legend explains with `markedWords`. */
  marked?: ArrayLike<number>;
  markedWords?: string;
  /** What the open panel highlights; `Stage.spotlight` is the same for a word in a text. */
  glow?: Highlight | null;
  still?: StillPicture;
}

/** A picture that is shown instead of the step's. */
export interface StillPicture {
  parts: StillParts;
  /** The words for each sign. */
  legend: Record<string, string>;
  /** The symbol that the wedges show; x by default. */
  wedge?: string;
  /** x, if the wedges show something else. */
  x?: number[];
  /** What to print on the nodes instead of the parts' values. */
  numbers?: NodeNumbers[];
}

export interface StillParts {
  fill?: (boolean | number)[];
  star?: (boolean | number)[];
  wedge?: number[];
  halo?: number[];
  gauge?: number[];
}

/** Takes over the pointer on a stage; see gestures.js. The node is -1 where there is none. */
export interface Tool {
  tap?(node: number): void;
  /** Returns what to do if the pointer is then dragged, or null to let that pan the view. */
  press?(node: number, slack: number, pixel: number[]): { drag(pixel: number[]): void } | null;
}

/** The steps at which playing stops; see debugger/breakpoints.js. */
export interface Breakpoints {
  stage: Stage;
  stops: Stop[];
  /** The steps at which it stops, each with the nodes that are the cause. */
  stepsOf(stop: Stop): Map<number, number[]>;
  goTo(stop: Stop): void;
  remove(stop: Stop): void;
  saved(): object;
  restore(saved: unknown): void;
}

/** The tabs under the pseudocode; see debugger/debugger.js. */
export interface Debugger {
  clock: Clock;
  stage: Stage;
  breakpoints: Breakpoints;
  element: HTMLElement;
  /** Where the page puts what it can do to the selected node. */
  nodeTools: HTMLElement;
  panels: { Invariants: { leave(): void } };
  open(tab: string): void;
  refresh(): void;
}

/** Predict mode; see teaching/predict.js. */
export interface Predictor {
  on: boolean;
  button: HTMLButtonElement;
  /** The nodes that the student has picked, while a question asks for some. */
  picker: object | null;
  saved(): object;
  restore(saved: unknown): void;
}

/** The stage, the transport, the pseudocode and the debugger on one clock; see player.js. */
export interface Player {
  clock: Clock;
  stage: Stage;
  debug: Debugger;
  predictor: Predictor;
  gestures: { usual: Tool; override: Tool | null };
  main: HTMLElement;
  side: HTMLElement;
  toolbar: HTMLElement;
  summary: HTMLElement;
  readonly bindings: KeyBinding[];
  annotate(overlay: Overlay): void;
}

/** See keys.js. */
export type KeyBinding = [keysAsShown: string, purpose: string, actions: Record<string, () => void>];

/** Gives a chain of inequalities, or a text that says why there is none. */
export type ChainLoader = (id: ChainId) => Promise<Chain | string>;

/** Where a player gets what is worked out only on demand. */
export interface Solver {
  /** Asks for the optimum, which `get` returns once it is known. */
  ask(): void;
  get(): OptimumBounds | null | undefined;
  prove: ChainLoader;
}
