import type { FunctionInfo } from "../python/functions";
import { addTo, type SyntaxNode } from "../python/syntax";
import type { Machine } from "./core/machine";
import type { Call, Event, EventOf, Failure } from "./events";
import type { Problem, ProblemOf } from "./problems";
import { type Frame, optionsOf, type Value, valuesIn } from "./values";

const NONE: readonly never[] = [];

/** What the interpreter saw: the run of the module, then the trial calls. Objects are as the run left them. */
export class Trace {
  readonly events: readonly Event[];
  /** The frame of the module. */
  readonly module: Frame;
  /** The failures that show a mistake: each is certain or possible, is not caught by name, and is listed once. */
  readonly failures: readonly Failure[];
  private readonly valuesByNode: readonly (readonly Value[] | undefined)[];
  private readonly byKind = new Map<Event["kind"], Event[]>();
  private failuresByKind: Map<Problem["kind"], Failure[]> | undefined;
  private failuresByNode: Map<SyntaxNode, Failure[]> | undefined;
  private byNode: Map<SyntaxNode, Event[]> | undefined;
  private byValue: Map<Value, Event[]> | undefined;
  private byFunction: Map<FunctionInfo, Call[]> | undefined;

  constructor({ events, module, valuesByNode }: Machine) {
    this.events = events;
    this.module = module;
    this.valuesByNode = valuesByNode;
    for (const event of events) addTo(this.byKind, event.kind, event);
    this.failures = mistakesAmong(this.ofKind("failure"));
  }

  /** `ofKind("failure")` has the doubtful and the deliberate ones too. */
  ofKind<Kind extends Event["kind"]>(kind: Kind): readonly EventOf<Kind>[] {
    return (this.byKind.get(kind) ?? NONE) as readonly EventOf<Kind>[];
  }

  failuresOf<Kind extends Problem["kind"]>(kind: Kind): readonly Failure<ProblemOf<Kind>>[] {
    this.failuresByKind ??= group(this.failures, ({ problem }) => [problem.kind]);
    return (this.failuresByKind.get(kind) ?? NONE) as readonly Failure<ProblemOf<Kind>>[];
  }

  /** The mistake of this kind that shows at this expression. */
  failureAt<Kind extends Problem["kind"]>(node: SyntaxNode, kind: Kind): Failure<ProblemOf<Kind>> | undefined {
    return this.failuresAt(node).find((failure): failure is Failure<ProblemOf<Kind>> => failure.problem.kind === kind);
  }

  failuresAt(node: SyntaxNode): readonly Failure[] {
    this.failuresByNode ??= group(this.failures, (failure) => [failure.node]);
    return this.failuresByNode.get(node) ?? NONE;
  }

  /** The exception that certainly ends the program, if there is one. */
  get crash(): Failure | undefined {
    return this.ofKind("failure").find((failure) => failure.certainty === "certain" && endsProgram(failure));
  }

  eventsAt(node: SyntaxNode): readonly Event[] {
    this.byNode ??= group(this.events, (event) => [event.node]);
    return this.byNode.get(node) ?? NONE;
  }

  /** The events in which this object takes part, wherever it has travelled: through variables, calls or containers. */
  eventsOn(value: Value): readonly Event[] {
    this.byValue ??= group(this.events, (event) => allOptionsOf(participantsOf(event)));
    if (value.kind !== "either") return this.byValue.get(value) ?? NONE;
    return [...new Set(value.options.flatMap((option) => this.eventsOn(option)))].sort(
      (one, other) => one.index - other.index,
    );
  }

  /** What happens while this call runs, in the calls that it makes too. */
  eventsDuring(call: Call): Event[] {
    const span = this.events.slice(call.index + 1, call.end);
    return call.outcome === "suspended" ? span.filter((event) => callStackOf(event).includes(call)) : span;
  }

  /** Every call that reaches this `def`, those that its parameters refuse and trial calls included. */
  callsOf(fn: FunctionInfo): readonly Call[] {
    this.byFunction ??= group(this.ofKind("call"), (call) => (call.fn ? [call.fn] : NONE));
    return this.byFunction.get(fn) ?? NONE;
  }

  /** What the expression gave, each time that it was evaluated. Empty if it never was. */
  valuesAt(expression: SyntaxNode): readonly Value[] {
    return allOptionsOf(this.valuesByNode[expression.index] ?? NONE);
  }

  /** Whether this expression or block was reached. */
  hasRun(node: SyntaxNode): boolean {
    return this.valuesByNode[node.index] !== undefined;
  }
}

/** The calls that are running at this event, the innermost first. */
export function callStackOf({ during }: Event): Call[] {
  const calls: Call[] = [];
  for (let call = during; call; call = call.during) calls.push(call);
  return calls;
}

/** The frames that are running at this event, from its own out to the module's. */
export function framesOf(event: Event): Frame[] {
  const frames: Frame[] = [];
  for (let frame: Frame | undefined = event.frame; frame && !frames.includes(frame); frame = frame.caller)
    frames.push(frame);
  return frames;
}

export function endsProgram({ catcher, problem }: Failure): boolean {
  return !catcher && !(problem.kind === "missing-name" && problem.isLeftOut);
}

function mistakesAmong(failures: readonly Failure[]): Failure[] {
  const seen = new Set<string>();
  const shownOnPurpose = new Set<string>();
  return failures.filter(({ node, problem, raises, catcher, certainty, trial }) => {
    if (certainty === "doubtful") return false;
    const place = `${node.index} ${problem.kind} ${raises}`;
    // A trial would repeat, with no handler around it, a mistake that the paste makes on purpose.
    const subject =
      problem.kind === "arguments" && problem.call.fn
        ? `${problem.call.fn.node.index}`
        : `${node.index} ${problem.kind}`;
    if (catcher?.isByName) shownOnPurpose.add(subject);
    if (catcher?.isByName || seen.has(place) || (trial && shownOnPurpose.has(subject))) return false;
    seen.add(place);
    return true;
  });
}

function group<Item, Key>(items: readonly Item[], keysOf: (item: Item) => readonly Key[]): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items)
    for (const key of keysOf(item)) if (groups.get(key)?.at(-1) !== item) addTo(groups, key, item);
  return groups;
}

function allOptionsOf(values: readonly Value[]): readonly Value[] {
  return values.some(({ kind }) => kind === "either") ? values.flatMap(optionsOf) : values;
}

function participantsOf(event: Event): readonly Value[] {
  switch (event.kind) {
    case "call":
      return [event.callee, event.target, ...valuesIn(event.arguments)];
    case "decorate":
      return [event.decorator, event.target];
    case "get":
      return [event.object];
    case "set":
    case "unset":
      return [event.object, event.value];
    case "change":
      return [event.container, ...event.added];
    case "failure":
      return valuesOfProblem(event.problem);
    case "class-start":
      return event.bases;
    case "resume":
    case "branch":
      return NONE;
    default:
      return [event.value];
  }
}

/** The objects that Python complains of. */
export function valuesOfProblem(problem: Problem): readonly Value[] {
  if ("values" in problem) return problem.values;
  if ("value" in problem) return problem.value ? [problem.value] : NONE;
  if ("object" in problem) return [problem.object];
  return "container" in problem ? [problem.container, problem.key] : NONE;
}
