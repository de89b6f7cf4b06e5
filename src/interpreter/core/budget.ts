import type { SyntaxTree } from "../../python/syntax";
import type { Memory } from "./memory";

// A step is one statement or expression. A short program is followed to its end; a long one gets steps in proportion.
const STEPS_AT_START = 4000;
const STEPS_PER_STATEMENT = 200;
const STEPS_PER_TRIAL = 300;
/** In a long program, trials follow less of what other functions do. */
const STEPS_PER_TRIAL_WHEN_LONG = 100;
const LONG_FROM_NODES = 4000;
const MOST_STEPS_AT_START = 20_000;
const MOST_STEPS_PER_NODE = 4;
/** Keeps our own recursion within JavaScript's stack. */
const MAX_DEPTH = 250;
/** Roughly how many characters of source make one step. */
const CHARACTERS_PER_STEP = 12;
/** Roughly how many writes can be undone or merged for the price of one step. */
const WRITES_PER_STEP = 8;

/** Keeps the cost of a run in proportion to the paste. What it cannot afford counts as unknown. */
export class Budget {
  steps = 0;
  /** How many expressions and blocks are under way. */
  depth = 0;
  private allowance = STEPS_AT_START;
  private readonly share: number;
  private most: number;
  private readonly stepsPerTrial: number;

  constructor(
    tree: SyntaxTree,
    private readonly memory: Memory,
  ) {
    this.share = MOST_STEPS_AT_START + MOST_STEPS_PER_NODE * tree.nodeCount;
    this.most = this.share;
    this.stepsPerTrial = tree.nodeCount < LONG_FROM_NODES ? STEPS_PER_TRIAL : STEPS_PER_TRIAL_WHEN_LONG;
  }

  /** However much the statements before it took, each top-level statement may do a little. */
  startStatement(): void {
    this.allowance = Math.max(this.allowance, this.used + STEPS_PER_STATEMENT);
  }

  /** The trials get a share of their own, whatever the run took. */
  startTrials(): void {
    this.most = this.used + this.share;
  }

  startTrial(): void {
    this.allowance = this.used + this.stepsPerTrial;
  }

  /** Whether source of this length may be run once more. */
  affords(characters: number): boolean {
    return this.used + characters / CHARACTERS_PER_STEP <= this.allowance;
  }

  /** A function that has not run yet would cost a trial anyway, so it may overdraw. */
  get affordsFirstCall(): boolean {
    return this.used <= this.allowance + STEPS_AT_START;
  }

  private get used(): number {
    return this.steps + this.memory.work / WRITES_PER_STEP;
  }

  get isTooDeep(): boolean {
    return this.depth > MAX_DEPTH;
  }

  /** Nothing more is run at all. Only contrived programs get here. */
  get isSpent(): boolean {
    return this.used > this.most;
  }
}
