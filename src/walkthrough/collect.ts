import type { Call, Decorate, Event, Failure } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { endsProgram } from "../interpreter/trace";
import { type Frame, pathOf } from "../interpreter/values";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo } from "../python/functions";
import type { Model } from "../python/model";
import type { Scope } from "../python/scopes";
import type { SyntaxNode } from "../python/syntax";
import { Conditions } from "./conditions";
import { contentOf, foreseenText } from "./select";
import type { Content, Ending, Step, StepOf } from "./steps";

export interface Collected {
  readonly steps: readonly Step[];
  readonly ending: Ending | undefined;
  readonly possibleRaises: readonly Failure[];
}

/** The events of the program's own run as nested steps, up to the first exception that `isReal` lets stand. */
export function collectSteps(model: Model, isReal: (failure: Failure) => boolean): Collected {
  const collector = new Collector(model);
  const possibleRaises: Failure[] = [];
  for (const event of traceOf(model).events) {
    if (event.trial) break;
    collector.finishUpTo(event.index);
    if (event.certainty === "doubtful") continue;
    // `sys.exit()` ends the program, and is no failure to the asker.
    if (event.kind === "failure" && event.raises.startsWith("SystemExit") && endsProgram(event)) {
      if (event.certainty === "certain") return { steps: collector.steps, ending: undefined, possibleRaises };
    } else if (event.kind !== "failure" || !endsProgram(event)) collector.take(event);
    else if (event.problem.kind === "raised" && event.certainty !== "certain") possibleRaises.push(event);
    else if (isReal(event)) return { steps: collector.steps, ending: collector.endAt(event), possibleRaises };
  }
  collector.finishUpTo(Number.POSITIVE_INFINITY);
  return { steps: collector.steps, ending: undefined, possibleRaises };
}

class Collector {
  readonly steps: Step[] = [];
  private readonly conditions: Conditions;
  private readonly calls = new Map<Call, Step>();
  private readonly classBodies = new Map<Scope, Step>();
  /** In each frame, the `@` lines that Python is working through. */
  private readonly stacks = new Map<Frame, StepOf<"decorators">>();
  /** A `print` or a decorator is told when it has finished, after the calls that it leads to. The innermost is last. */
  private readonly unfinished: (Call | Decorate)[] = [];

  constructor(private readonly model: Model) {
    this.conditions = new Conditions(traceOf(model));
  }

  take(event: Event): void {
    if (event.kind === "decorate") this.stackFor(event, event.decoration.target).layers.push(event);
    if (event.kind === "decorate" || (event.kind === "call" && pathOf(event.target) === "builtins.print")) {
      this.unfinished.push(event);
      return;
    }
    if (event.kind === "bind" && this.stacks.get(event.frame)?.target.nameNode === event.node) {
      this.stacks.delete(event.frame);
    }
    const content = contentOf(this.model, event);
    const step = content && this.add(content, event);
    this.conditions.note(event);
    if (step?.kind === "call") this.calls.set(step.event, step);
    // From now on, what the body does belongs to whoever asked for it.
    if (step?.kind === "resume") this.calls.set(step.event.call, step);
    if (step?.kind === "class-start") this.classBodies.set(step.event.cls.scope, step);
  }

  finishUpTo(index: number): void {
    for (let event = this.unfinished.at(-1); event && event.end <= index; event = this.unfinished.at(-1)) {
      this.unfinished.pop();
      if (event.kind === "decorate") this.add({ kind: "decorated", event }, event);
      else if (event.outcome === "returned") this.add({ kind: "print", event, texts: foreseenText(event) }, event);
    }
  }

  endAt(failure: Failure): Ending {
    const { node, raises } = failure;
    const isConditional = failure.certainty !== "certain";
    return { line: node.line, raises, failure, parent: this.parentOf(failure), isConditional };
  }

  private add(content: Content, event: Event): Step {
    const step = { ...content, ...this.placeOf(event, this.parentOf(event)), node: event.node };
    this.steps.push(step);
    return step;
  }

  private placeOf(event: Event, parent: Step | undefined): Pick<Step, "parent" | "isCertain" | "isConditional"> {
    const isConditional = parent?.kind !== "decorators" && this.conditions.maySkip(event);
    return { parent, isCertain: event.certainty === "certain", isConditional };
  }

  private stackFor(event: Event, target: FunctionInfo | ClassInfo): StepOf<"decorators"> {
    const open = this.stacks.get(event.frame);
    if (open?.target === target) return open;
    const place = this.placeOf(event, this.ownerOf(event.frame));
    const stack: StepOf<"decorators"> = {
      kind: "decorators",
      target,
      layers: [],
      node: target.node.statement,
      ...place,
    };
    this.steps.push(stack);
    this.stacks.set(event.frame, stack);
    return stack;
  }

  private parentOf(event: Event): Step | undefined {
    // A library's wrapper has no frame of its own.
    for (let call = event.during; call?.frame === event.frame; call = call.during) {
      const step = this.calls.get(call);
      if (step) return step;
    }
    const target = event.kind === "decorate" ? event.decoration.target : this.decoratedBy(event.node);
    return target ? this.stackFor(event, target) : this.ownerOf(event.frame);
  }

  /** For a node in an `@` line. A class's body runs between its `@d(1)` and the decorating, so that call stands alone. */
  private decoratedBy(node: SyntaxNode): FunctionInfo | ClassInfo | undefined {
    const line = node.type === "decorator" ? node : node.closest("decorator");
    const definition = line?.scope === node.scope ? line.parent?.child("definition") : undefined;
    if (!definition) return undefined;
    return this.model.functionAt(definition) ?? (line === node ? this.model.classAt(definition) : undefined);
  }

  private ownerOf({ call, scope, caller }: Frame): Step | undefined {
    if (call) return this.calls.get(call);
    return scope.kind === "class" ? this.classBodies.get(scope) : caller && this.ownerOf(caller);
  }
}
