import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import type { Call, Certainty, Event, Failure, Moment, Trial, Usage } from "../events";
import { either, type Frame, type Suspended, type Value, type ValueIfAny } from "../values";
import { Budget } from "./budget";
import { Memory, type Version } from "./memory";
import { Unseen } from "./unseen";

/** A way through the program that is set aside while another is followed. */
export type Path = Version;

/** A path that is leaving the code under way. */
export interface Exit {
  readonly kind: "return" | "break" | "continue" | "raise";
  /** What is returned or raised. Undefined also for an exception that code which we cannot see may raise. */
  readonly value: Value | undefined;
  readonly path: Path;
  /** Where a raised exception started. */
  readonly failure?: Failure;
}

/** A `try`, a `with` or a built-in that is ready for exceptions from the code under way. */
export interface Guard {
  readonly handlers: readonly Handler[];
  readonly outer: Guard | undefined;
  /** How many places in the code under it may raise out of our sight. */
  risks: number;
}

export interface Handler {
  readonly node: SyntaxNode;
  /** The exception classes that it takes. */
  readonly types: readonly Value[];
}

/** What changes when Python moves between frames. */
export interface Context {
  readonly frame: Frame;
  readonly during: Call | undefined;
  readonly guard: Guard | undefined;
}

export type Facts<Recorded extends Event> = Omit<Recorded, keyof Moment>;

/** The state of one run of the interpreter. It follows one path at a time. */
export class Machine {
  readonly memory = new Memory();
  readonly budget: Budget;
  readonly unseen: Unseen;
  readonly events: Event[] = [];
  /** By the index of a node: what it evaluated to, each time. A block that ran has an empty list. */
  readonly valuesByNode: (Value[] | undefined)[];
  /** For each function that has run: its first call. */
  readonly firstCalls = new Map<FunctionInfo, Call>();
  /** The class bodies whose metaclass is running, the innermost last. */
  readonly unfinishedClasses: Frame[] = [];
  /** Tasks that the event loop has been given. */
  readonly tasks: Suspended[] = [];
  readonly module: Frame;
  context: Context;
  trial: Trial | undefined;
  /** False once the path has returned, raised or been set aside. Until another is resumed, nothing happens. */
  isLive = true;
  exits: Exit[] = [];
  /** The exception that the `except` clause under way has taken. */
  handling: (Pick<Exit, "value" | "failure"> & { readonly bound: Value }) | undefined;
  /** How many conditions have been tested so far. */
  decisions = 0;
  /** How many loops under way stand for an unknown number of rounds. */
  repetitions = 0;
  /** While this is set, expressions leave no events and do not fail. */
  isQuiet = false;
  /** An event is certain when its path is the only one, so paths that ended early stay in this count. */
  private otherPaths = 0;
  private doubts = 0;
  /** Values with several options that the program has asked about, and so may have narrowed down. */
  private readonly tested = new Set<Value>();

  constructor(readonly model: Model) {
    this.budget = new Budget(model.tree, this.memory);
    this.unseen = new Unseen(model, this.memory);
    this.valuesByNode = new Array(model.tree.nodeCount);
    this.module = { scope: model.module, variables: this.memory.namespace(), enclosing: undefined, caller: undefined };
    this.context = { frame: this.module, during: undefined, guard: undefined };
  }

  get frame(): Frame {
    return this.context.frame;
  }

  get certainty(): Certainty {
    if (this.doubts > 0) return "doubtful";
    return this.otherPaths > 0 || this.trial ? "possible" : "certain";
  }

  record<Recorded extends Event>(facts: Facts<Recorded>): Recorded {
    const event = facts as Facts<Recorded> & { -readonly [Key in keyof Moment]: Moment[Key] };
    event.index = this.events.length;
    event.frame = this.context.frame;
    event.during = this.context.during;
    event.certainty = this.certainty;
    event.trial = this.trial;
    event.guard = this.context.guard;
    if (this.isLive && !this.isQuiet) this.events.push(event as unknown as Recorded);
    return event as unknown as Recorded;
  }

  use(how: Usage, value: Value, node: SyntaxNode): void {
    if (value.kind === "either" && (how === "inspect" || how === "compare")) this.tested.add(value);
    this.record<Extract<Event, { kind: "use" }>>({ kind: "use", node, how, value });
  }

  within<Result>(context: Context, body: () => Result): Result {
    const outer = this.context;
    this.context = context;
    const result = body();
    this.context = outer;
    return result;
  }

  /** Looks at a value for our own purposes, at a moment when Python does not. */
  quietly<Result>(body: () => Result): Result {
    const { isQuiet } = this;
    this.isQuiet = true;
    const result = body();
    this.isQuiet = isQuiet;
    return result;
  }

  /** A copy of the present path, to be resumed later. */
  split(): Path {
    this.otherPaths++;
    return this.memory.fork();
  }

  /** Sets the present path aside. */
  park(): Path {
    this.otherPaths++;
    this.isLive = false;
    return this.memory.head;
  }

  /** Goes on with a path, together with the present one if that is live. */
  resume(path: Path): void {
    this.otherPaths--;
    if (this.isLive) this.memory.mergeWith(path);
    else this.memory.switchTo(path);
    this.isLive = true;
  }

  /** Takes for granted that a path which was set aside is never taken. */
  forgetPath(): void {
    this.otherPaths--;
  }

  /** Lets a path that was set aside be resumed once more. */
  reusePath(): void {
    this.otherPaths++;
  }

  /** The real program may have ended here, so nothing later is certain. */
  loseCertainty(): void {
    this.otherPaths++;
  }

  leave(kind: Exit["kind"], value?: Value, failure?: Failure): void {
    if (this.isLive) this.exits.push({ kind, value, failure, path: this.park() });
  }

  /** Runs some code, and takes charge of the paths that leave it. */
  collectExits(body: () => void): Exit[] {
    const start = this.exits.length;
    body();
    return this.exits.splice(start);
  }

  /** Resumes the exits of one kind, and lets the others travel on. Returns their values. */
  resumeExits(exits: readonly Exit[], kind: Exit["kind"]): Value[] {
    const values: Value[] = [];
    for (const exit of exits) {
      if (exit.kind !== kind) this.exits.push(exit);
      else if (exit.value) values.push(exit.value);
    }
    // The latest path is nearest to the present one, which keeps each merge small.
    for (const exit of exits.toReversed()) if (exit.kind === kind) this.resume(exit.path);
    return values;
  }

  /** Follows each alternative from the present state, and goes on with all that reach their end. */
  branch(node: SyntaxNode, alternatives: readonly (() => ValueIfAny)[]): Value {
    const values: Value[] = [];
    const ends: Path[] = [];
    const starts = this.isLive ? alternatives.slice(1).map(() => this.split()) : [];
    for (const alternative of this.isLive ? alternatives : []) {
      const value = alternative();
      if (this.isLive && value) values.push(value);
      const next = starts.pop();
      if (!next) break;
      if (this.isLive) ends.push(this.park());
      this.resume(next);
    }
    for (const end of ends) this.resume(end);
    return either(node, values);
  }

  /** Does something with each object that a value may be. */
  forEachOption(value: Value, node: SyntaxNode, action: (option: Value) => ValueIfAny): Value {
    if (value.kind !== "either") return action(value) ?? value;
    const isFree = value.isFreeChoice && !this.tested.has(value);
    const alternatives = value.options.map((option) => () => {
      // Plain data in a table of functions is a marker or a default, which the code will have told apart.
      const isSound = isFree && option.kind !== "literal" && option.kind !== "container";
      return isSound ? action(option) : this.doubtfully(() => action(option));
    });
    const result = this.branch(node, alternatives);
    return isFree && result.kind === "either" ? { ...result, isFreeChoice: true } : result;
  }

  /** For what we follow on this path, though Python may do it at another point or not at all. */
  possibly<Result>(body: () => Result): Result {
    this.otherPaths++;
    const result = body();
    this.otherPaths--;
    return result;
  }

  doubtfully<Result>(body: () => Result): Result {
    this.doubts++;
    const result = body();
    this.doubts--;
    return result;
  }
}
