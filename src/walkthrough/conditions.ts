import type { Call, Event } from "../interpreter/events";
import type { Trace } from "../interpreter/trace";
import type { Frame } from "../interpreter/values";
import { addTo, type SyntaxNode } from "../python/syntax";

/** These choose what runs without a `branch` event. */
const SILENT_CHOICES =
  /^(for_statement|try_statement|case_clause|boolean_operator|\w+_comprehension|generator_expression)$/;
const EXITS = ["return_statement", "raise_statement", "break_statement", "continue_statement"];

/**
 * After a `raise` that may have fired, the interpreter calls every event only possible. A reader needs to know which of
 * them hang on a condition of their own.
 */
export class Conditions {
  /** In each frame, the statements and expressions whose condition the interpreter could not decide. */
  private readonly undecided = new Map<Frame, SyntaxNode[]>();

  /** The frames that some path has returned from. */
  private readonly left = new Set<Frame>();

  constructor(private readonly trace: Trace) {}

  note(event: Event): void {
    if (event.kind === "return") this.left.add(event.frame);
    if (event.kind !== "branch" || event.isTrue !== undefined) return;
    const { parent, statement } = event.node;
    addTo(this.undecided, event.frame, parent?.type === "conditional_expression" ? parent : statement);
  }

  /** Whether the code around this event may run without it. */
  maySkip(event: Event): boolean {
    const { certainty, node, frame } = event;
    if (certainty === "certain") return false;
    if (event.kind === "call" && (event.trigger === "callback" || this.hasRival(event))) return true;

    const mayLeadPast = (choice: SyntaxNode): boolean =>
      choice.contains(node) || EXITS.some((type) => choice.findAll(type).length > 0);
    return this.left.has(frame) || isInSilentChoice(node) || !!this.undecided.get(frame)?.some(mayLeadPast);
  }

  /** `handlers[name]()` is followed into each function that it may be, one after the other. */
  private hasRival(call: Call): boolean {
    const isRival = (other: Event): boolean =>
      other.kind === "call" && other.target !== call.target && (other.index === call.end || other.end === call.index);
    return call.trigger === "call" && this.trace.eventsAt(call.node).some(isRival);
  }
}

function isInSilentChoice(node: SyntaxNode): boolean {
  const body = node.scope.kind === "comprehension" ? undefined : node.scope.node;
  for (let outer = node.parent; outer && outer !== body; outer = outer.parent) {
    if (SILENT_CHOICES.test(outer.type)) return true;
  }
  return false;
}
