import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import type { Event, Failure } from "../events";
import { traceOf } from "../interpret";
import { callStackOf } from "../trace";
import { functionBehind, type LibraryFunction, type Value } from "../values";

/** What `@contextmanager` or `@asynccontextmanager` makes of a function. */
export function isManagerFunction(value: Value | undefined): value is LibraryFunction {
  return value?.kind === "library-function" && /^contextlib\.(async)?contextmanager$/.test(value.path);
}

/** The paste's generator functions that were made into context managers. */
export function managerFunctionsOf(model: Model): FunctionInfo[] {
  const made = traceOf(model)
    .ofKind("call")
    .flatMap(
      ({ result, node }) => (isManagerFunction(result) && result.origin === node && functionBehind(result)) || [],
    );
  return [...new Set(made)];
}

/** One run of the block that a context manager surrounds. */
interface Block {
  readonly start: Event;
  /** The index behind its last event. */
  readonly end: number;
  readonly statement: SyntaxNode | undefined;
}

/** An exception that the paste shows leaving the `with` block, to be raised again at this `yield` and not handled there. */
export function failureThrough(fn: FunctionInfo, pause: SyntaxNode): Failure | undefined {
  const failures = traceOf(fn.model).ofKind("failure").filter(isShown);
  const blocks = failures.length > 0 ? [...blocksAt(fn, pause), ...blocksOnExitStack(fn)] : [];
  return failures.find((failure) =>
    blocks.some(
      (block) => block.start.index < failure.index && failure.index < block.end && escapes(failure, block, fn),
    ),
  );
}

function blocksAt({ model }: FunctionInfo, pause: SyntaxNode): Block[] {
  const trace = traceOf(model);
  return trace.eventsAt(pause).flatMap((start) => {
    const { call } = start.frame;
    if (start.kind !== "yield" || start.trial || !call) return [];
    const resumed = trace.events.slice(start.index + 1, call.end).find(({ frame }) => frame === start.frame);
    return { start, end: resumed?.index ?? call.end, statement: call.node.closest("with_statement") };
  });
}

/** After `stack.enter_context(manager())`, the block is the rest of the stack's own `with`. */
function blocksOnExitStack(fn: FunctionInfo): Block[] {
  const trace = traceOf(fn.model);
  return trace.callsOf(fn).flatMap(({ during }) => {
    const start = during && trace.eventsOn(during.result).find((use) => use.kind === "use" && use.how === "enter");
    const statement = start?.during?.node === start?.node ? start?.node.closest("with_statement") : undefined;
    if (!start || !statement) return [];
    const isPast = ({ index, frame, node }: Event): boolean =>
      index > start.index && frame === start.frame && !statement.contains(node);
    return { start, end: trace.events.find(isPast)?.index ?? trace.events.length, statement };
  });
}

/** The paste raises it for certain, or has a handler ready for it. */
function isShown({ problem, certainty, catcher, node }: Failure): boolean {
  if (problem.kind === "missing-name" || certainty === "doubtful") return false;
  const isInBlockItself = problem.kind === "raised" && node.statement.parent?.parent?.type === "with_statement";
  return (
    !!catcher ||
    isInBlockItself ||
    (certainty === "certain" && /^(raised|division-by-zero|missing-item)$/.test(problem.kind))
  );
}

/** Its handler is neither in the generator, nor in the block, nor in a function that the block calls. */
function escapes(failure: Failure, { start, statement }: Block, generator: FunctionInfo): boolean {
  const handler = failure.catcher?.node;
  if (!handler) return true;
  const calledSince = callStackOf(failure).filter(({ index }) => index > start.index);
  const places = [generator.node, statement, ...calledSince.map(({ fn }) => fn?.node)];
  return !places.some((place) => place?.contains(handler));
}
