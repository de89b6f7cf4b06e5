import type { Cure } from "../../cures/cure";
import { type Edit, replace } from "../../cures/edits";
import { deleteLine, insertBelow, standsAlone } from "../../cures/statements";
import type { Decoration } from "../../python/decorations";
import { InstanceShape } from "../../python/decorator-classes";
import { calleeOfDecorator } from "../../python/decorator-layers";
import { type DecoratorShape, givesNone, isUndisguised, type Wrapper } from "../../python/decorator-shapes";
import { type Decorator, decoratorsOf, referencesTo } from "../../python/decorator-uses";
import { nameError, notCallable } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { bareUsesOf } from "../../python/usage";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { marksOf } from "./shared/registries";
import { earlyCallIn, failureOfNone } from "./shared/replaced";
import { returnsAValue } from "./shared/sequence";
import { fallsThrough } from "./shared/static-branches";

type Verdict = Pick<Detection, "severity" | "raises" | "failsAt" | "condition">;

export default {
  id: "decorator-returns-nothing",
  *detect(model): Iterable<Detection> {
    for (const decoration of model.decorations) {
      const detection = decoration.factoryCall && emptyFactory(decoration);
      if (detection) yield detection;
    }
    for (const decorator of decoratorsOf(model)) {
      const { layer } = decorator;
      if (layer instanceof InstanceShape || !layer.returns.has("none")) continue;
      // Calling the target on the spot is another pitfall.
      if (earlyCallIn(layer)) continue;
      yield* emptyLayer(decorator);
    }
  },
} satisfies Detector;

/** `@d(...)`, where `d` gives back no decorator. */
function emptyFactory({ value, node, reach, model, expression }: Decoration): Detection | undefined {
  const fn = value.kind === "class" || reach.kind !== "unknown" ? undefined : calleeOfDecorator(value)?.fn;
  const inner = fn && forgottenFunction(fn);
  if (!fn || !inner || fn.isUnfinished || fn.isGenerator || fn.isAsync) return undefined;
  const [unbound] = fn.returnedValues.filter((one) => one.type === "identifier" && isUnbound(model, one));
  if (returnsAValue(fn) && !unbound) return undefined;
  return {
    severity: "error",
    node: fn.nameNode,
    failsAt: unbound ?? node,
    raises: unbound ? nameError(unbound.text) : notCallable("NoneType"),
    title: `${code(fn.name)} does not return ${code(inner.name)}`,
    message: `Python calls ${code(expression)} and uses its result as the decorator. ${unbound ? `${code(unbound)} exists only inside ${code(inner.name)}, so this layer cannot return it.` : whyNone(fn, inner)}`,
    cures: () => [
      unbound ? giveBack(fn, inner.name, [replace(unbound, inner.name)]) : addReturn(fn, inner.name, inner),
    ],
  };
}

function isUnbound(model: Model, name: SyntaxNode): boolean {
  const isDefinedDeeper = name.scope.children.some(({ bindings }) => bindings.has(name.text));
  return isDefinedDeeper && model.resolve(name).status === "unbound";
}

/** The last function that this one defines and then does nothing with. */
function forgottenFunction(fn: FunctionInfo): FunctionInfo | undefined {
  const isUsed = (inner: FunctionInfo): boolean =>
    bareUsesOf(inner).some((use) => use.field !== "object" && !inner.node.contains(use));
  return fn.scope.children.flatMap((scope) => scope.function ?? []).findLast((one) => !one.isLambda && !isUsed(one));
}

/** A `return wrapper` that is indented into `wrapper` itself. */
function misplacedReturn(inner: FunctionInfo | undefined): SyntaxNode | undefined {
  return inner?.body.findAll("return_statement").findLast(({ children }) => children[0]?.text === inner.name);
}

function whyNone(fn: FunctionInfo, inner: FunctionInfo | undefined): string {
  const misplaced = misplacedReturn(inner);
  if (misplaced && inner) {
    return `The ${code(misplaced)} on line ${fn.model.lineOf(misplaced)} is indented too far, so it belongs to ${code(inner.name)}, and ${code(fn.name)} returns ${code("None")}.`;
  }
  const emptyCall = fn.returnedValues.find((value) => value.type === "call" && givesNone(value));
  if (emptyCall)
    return `${code(fn.name)} returns the result of ${code(emptyCall)}, and that is always ${code("None")}.`;
  return `${code(fn.name)} ${returnsAValue(fn) ? "can end" : "ends"} without returning anything, which gives ${code("None")}.`;
}

function* emptyLayer({ layer, applications }: Decorator): Iterable<Detection> {
  const { fn } = layer;
  const isAlways = layer.returnsOnly("none");
  const forgotten = forgottenFunction(fn);
  const wrapper = isAlways
    ? (layer.wrappers.find((one) => one.fn === forgotten) ?? layer.wrappers.at(-1))?.fn
    : undefined;
  const result = wrapper && !wrapper.isLambda ? wrapper.name : layer.parameter.name;
  const describe = (name: string): Omit<Detection, "severity"> => ({
    node: fn.nameNode,
    title: `${code(fn.name)} ${isAlways ? "returns" : "can return"} ${code("None")}`,
    message: `Whatever a decorator returns takes the place of ${name}. ${whyNone(fn, wrapper)}`,
    cures: () => [addReturn(fn, result, wrapper)],
  });
  if (!isAlways && !layer.returnsOnly("none", "wrapper", "target")) return;
  if (applications.length === 0 && isAlways && forgotten) {
    const condition = `when a function that ${code(layer.name)} decorates is called`;
    yield { ...describe("the function"), severity: "error", raises: notCallable("NoneType"), condition };
  }
  for (const decoration of applications) {
    const verdict = judgeUse(layer, decoration, isAlways || fallsThrough(layer, decoration));
    if (verdict) yield { ...describe(code(decoration.target.name)), ...verdict };
  }
}

/** `getsNone` is undefined where that depends on something we cannot see. */
function judgeUse(layer: DecoratorShape, decoration: Decoration, getsNone: boolean | undefined): Verdict | undefined {
  const failure = getsNone ? failureOfNone(decoration) : undefined;
  if (failure) return { severity: "error", ...failure };
  if (decoration.isSpelledOut || getsNone === false) return undefined;
  if (!getsNone) return { severity: "advice" };
  const isKept = (use: SyntaxNode): boolean =>
    use.scope === layer.fn.scope && use.field !== "object" && !use.closest("decorator");
  const isOnlyRead = layer.wrappers.length === 0 && marksOf(decoration).length === 0 && layer.uses.length > 0;
  const isSwitchedOff = layer.uses.length === 0 && layer.fn.returnedValues.some(({ type }) => type === "none");
  // A decorator of its own may have registered the wrapper.
  const isForgotten = ({ fn }: Wrapper): boolean => fn === forgottenFunction(layer.fn) && isUndisguised(fn);
  const isLost = !isOnlyRead && !isSwitchedOff && !layer.uses.some(isKept) && layer.wrappers.every(isForgotten);
  const condition = `when ${code(decoration.target.name)} is called`;
  if (isLost) return { severity: "error", raises: notCallable("NoneType"), condition };
  return { severity: isReadAsFunction(decoration) ? "error" : "advice" };
}

/** Something else is handed the None: a decorator higher up, a table, a call. */
function isReadAsFunction(decoration: Decoration): boolean {
  const isOnlyShown = ({ parent }: SyntaxNode): boolean =>
    parent?.type === "comparison_operator" || parent?.parent?.child("function")?.text === "print";
  return decoration.above.length > 0 || referencesTo(decoration).some((reference) => !isOnlyShown(reference));
}

function addReturn(fn: FunctionInfo, name: string, inner: FunctionInfo | undefined): Cure | undefined {
  const last = fn.body.children.at(-1);
  if (!last || !standsAlone(last)) return undefined;
  const misplaced = misplacedReturn(inner);
  const empty = fn.scope.returns.filter(({ children: [value] }) => !value || value.type === "none");
  const isEarly = (statement: SyntaxNode): boolean => !!inner && statement.start < inner.node.start;
  return giveBack(fn, name, [
    ...(misplaced ? [deleteLine(misplaced)] : []),
    ...empty.map((statement) => replace(statement, `return ${isEarly(statement) ? fn.positional.at(-1)?.name : name}`)),
    ...fn.returnedValues
      .filter((value) => value.type === "call" && givesNone(value))
      .flatMap(({ statement, text }) => [replace(statement, text), insertBelow(statement, [`return ${name}`])]),
    ...(fn.canFallOffEnd ? [insertBelow(last, [`return ${name}`])] : []),
  ]);
}

function giveBack(fn: FunctionInfo, name: string, edits: readonly Edit[]): Cure {
  return {
    id: "return-function",
    title: "return the function",
    summary: `End ${code(fn.name)} with ${code(`return ${name}`)}, at the level of its own body.`,
    edits,
  };
}
