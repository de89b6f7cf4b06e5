import { libraryDecorator, testRunnerFor } from "../../libraries/libraries";
import type { Decoration } from "../../python/decorations";
import { misfitError } from "../../python/exceptions";
import { isStarred } from "../../python/functions";
import { argumentsOf, keywordArgument, type SyntaxNode } from "../../python/syntax";
import { traceOf } from "../interpret";
import { libraryOf } from "./decorators";
import { libraryHookOf } from "./hooks";
import type { KnownWrapping, Wrapping } from "./wrappers";

// A library that is handed a wrapper looks at it, and not at the function beneath.

interface Demand {
  /** The library's `@` line, or the name of a test that it finds by itself. */
  readonly node: SyntaxNode;
  /** What the library raises. Undefined where it only does the wrong thing. */
  readonly raises?: string;
  readonly condition?: string;
}

/** A library goes by the name, the signature or the annotations, which a wrapper with no `wraps` hides. */
export function metadataDemandOn(wrapping: KnownWrapping): Demand | undefined {
  const above = wrapping.application?.decoration?.above ?? [];
  return above.map((outer) => demandOf(outer, wrapping)).find(Boolean) ?? fixturesDemandOn(wrapping);
}

function demandOf(outer: Decoration, { wrapper }: KnownWrapping): Demand | undefined {
  const { node, model, factoryCall } = outer;
  const { readsName, readsSignature, duplicateRaises, isNameInternal } = libraryOf(outer) ?? {};
  if (readsName && !isNamedOutright(outer)) {
    // Where a name only has to be unique, one function called "wrapper" does no harm.
    const isShared = wrapper.wrappings.length > 1;
    if (!isNameInternal || isShared) return { node, raises: isShared ? duplicateRaises : undefined };
  }
  if (readsSignature && wrapper.parameters.some(isStarred)) return { node };
  const [raises] = traceOf(model)
    .eventsAt(node)
    .flatMap((event) => (event.kind === "register" && libraryDecorator(event.path)?.unannotatedRaises) || []);
  const lacksType = !factoryCall && !wrapper.parameters.some(({ annotation }) => annotation);
  return raises && lacksType ? { node, raises } : undefined;
}

export function isNamedOutright(decoration: Decoration): boolean {
  const { factoryCall } = decoration;
  if (!factoryCall) return false;
  const isNamedFirst = !!libraryOf(decoration)?.takesNameFirst && argumentsOf(factoryCall)[0]?.type === "string";
  return isNamedFirst || ["name", "endpoint"].some((keyword) => keywordArgument(factoryCall, keyword));
}

/** The test runner passes a fixture for each named parameter, and a wrapper that takes anything names none. */
function fixturesDemandOn({ wrapper, definition, runs }: KnownWrapping): Demand | undefined {
  const { model, name, positional, owner, decorations } = definition;
  const isOnlyPassedOn = wrapper.calls.every((call) => argumentsOf(call).every(({ type }) => type.endsWith("splat")));
  const fixtures = positional.slice(owner ? 1 : 0).filter(({ defaultValue }) => !defaultValue);
  const [fixture] = fixtures;
  const runner = testRunnerFor(name);
  if (!runner || !fixture || !isOnlyPassedOn || decorations.length > 1) return undefined;
  const isUnderRunner = model.module.bindings.has(runner) || model.references.some(({ text }) => text === runner);
  if (!isUnderRunner || runs.some(({ call }) => call.trigger !== "trial")) return undefined;
  const raises = misfitError(definition, { kind: "missing", parameters: fixtures }, model.version);
  return { node: fixture.nameNode, raises, condition: `when ${runner} runs the test` };
}

/** A library awaits only an `async def`, and either refuses a plain wrapper or never awaits what it returns. */
export function asyncDemandOn({ application, definition }: Wrapping): Demand | undefined {
  const isPassedUp = (one: Decoration): boolean =>
    libraryOf(one)?.returns === "target" && !libraryOf(one)?.needsCoroutine;
  const outer = application?.decoration?.above.findLast((one) => !isPassedUp(one));
  if (outer) return libraryOf(outer)?.needsCoroutine ? { node: outer.node, raises: "TypeError" } : undefined;
  return definition && libraryHookOf(definition)?.isAwaited ? { node: definition.nameNode } : undefined;
}
