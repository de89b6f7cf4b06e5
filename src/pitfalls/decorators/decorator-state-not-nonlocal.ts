import type { Cure } from "../../cures/cure";
import { type Edit, replace } from "../../cures/edits";
import { freshLocal } from "../../cures/naming";
import { renameLocal } from "../../cures/signatures";
import { insertAtTop } from "../../cures/statements";
import { decoratorsOf } from "../../python/decorator-uses";
import { nameError, unboundLocalError } from "../../python/exceptions";
import { isConditional } from "../../python/flow";
import type { FunctionInfo } from "../../python/functions";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { loopAround } from "./shared/sequence";

/** A variable of an enclosing function that an inner function assigns to, and so hides. */
interface Shadowed {
  readonly fn: FunctionInfo;
  readonly name: string;
  readonly assignments: readonly Binding[];
  readonly outer: FunctionInfo;
}

export default {
  id: "decorator-state-not-nonlocal",
  *detect(model): Iterable<Detection> {
    for (const fn of model.functions) {
      if (!fn.scope.parent?.enclosingFunction) continue;
      for (const [name, assignments] of fn.scope.bindings) {
        const outer = assignments[0]?.kind === "parameter" || name === fn.name ? undefined : ownerOf(fn, name);
        const shadowed = outer && { fn, name, assignments, outer };
        const detection = shadowed && (readTooEarly(shadowed) ?? neverReachesOuter(shadowed));
        if (detection) yield detection;
      }
      yield* mistakenGlobals(fn);
    }
    for (const { layer } of decoratorsOf(model)) for (const { fn } of layer.wrappers) yield* undeclaredGlobals(fn);
  },
} satisfies Detector;

function ownerOf(fn: FunctionInfo, name: string): FunctionInfo | undefined {
  const outer = fn.scope.parent?.enclosingFunction;
  return !outer || outer.scope.bindings.has(name) ? outer : ownerOf(outer, name);
}

function readTooEarly(shadowed: Shadowed): Detection | undefined {
  const { fn, name, assignments, outer } = shadowed;
  const [first] = assignments;
  const read = first && (readBeforeAssignment(shadowed, first) ?? readAfterSkippedAssignment(shadowed));
  if (!first || !read || fn.model.annotationTiming(read)) return undefined;

  return {
    severity: "error",
    node: read,
    cause: first.node,
    raises: unboundLocalError(name, fn.model.version),
    title: `${code(name)} is a new variable inside ${code(fn.name)}`,
    message: `Line ${fn.model.lineOf(first.node)} assigns to ${code(name)}, which makes it local to the whole of ${code(fn.name)} and hides the ${code(name)} of ${code(outer.name)}. Here that local has no value yet.`,
    cures: () => curesFor(shadowed),
  };
}

function readBeforeAssignment({ fn, name, assignments }: Shadowed, first: Binding): SyntaxNode | undefined {
  const read = firstRead(fn, name);
  if (!read || first.activeFrom <= read.start) return undefined;
  // In a loop, a guarded read may wait for an earlier round to have assigned the name.
  const loop = loopAround(read, fn);
  const isGuarded = loop && isConditional(read) && !loop.child("condition")?.contains(read);
  return isGuarded && !assignments.every(readsItself) ? undefined : read;
}

/** `if first_time: result = ...` and then `return result`, which counts on the outer value when the `if` is skipped. */
function readAfterSkippedAssignment({ fn, name, assignments }: Shadowed): SyntaxNode | undefined {
  const branch = fn.body.children.find((statement) => assignments.every(({ node }) => statement.contains(node)));
  if (branch?.type !== "if_statement" || branch.child("alternative")) return undefined;
  return fn.usesOf(name).find((read) => read.start > branch.end && read.scope === fn.scope && !isConditional(read));
}

function firstRead(fn: FunctionInfo, name: string): SyntaxNode | undefined {
  return fn.usesOf(name).find(({ scope }) => scope === fn.scope);
}

function readsItself({ kind, value, name }: Binding): boolean {
  return kind === "augmented" || !!value?.findAll("identifier").some(({ text }) => text === name);
}

/** `count = 0` in a `reset()` helper raises nothing, and changes nothing either. */
function neverReachesOuter(shadowed: Shadowed): Detection | undefined {
  const { fn, name, assignments, outer } = shadowed;
  const [first] = assignments;
  if (first?.kind !== "assignment" || fn.usesOf(name).length > 0) return undefined;
  const isReadByClosure = outer.usesOf(name).some(({ scope }) => scope.enclosingFunction !== outer);
  const isState = outer.scope.bindings.get(name)?.[0]?.kind === "assignment" && isReadByClosure;
  if (!isState || !decoratorsOf(fn.model).some(({ layer }) => layer.fn === fn.scope.parent?.function)) return undefined;
  return {
    severity: "error",
    node: first.node,
    title: `${code(fn.name)} does not change the ${code(name)} of ${code(outer.name)}`,
    message: `Assigning to ${code(name)} makes a new local variable, which is gone when ${code(fn.name)} ends. The decorator's own ${code(name)} keeps its old value.`,
    cures: () => [declareNonlocal(shadowed)],
  };
}

function* mistakenGlobals(fn: FunctionInfo): Iterable<Detection> {
  const { model, scope } = fn;
  for (const [name, how] of scope.declared) {
    const outer = how === "global" && !model.module.bindings.has(name) ? ownerOf(fn, name) : undefined;
    const isNeverSet = model.module.foreignBindings.get(name)?.every(readsItself) && !model.hasStarImport;
    const statement =
      outer &&
      fn.body
        .findAll("global_statement")
        .find(({ children }) => children.every(({ text }) => text === name || ownerOf(fn, text)));
    const read = scope.references.find(({ text }) => text === name);
    if (!outer || !isNeverSet || !statement || !read) continue;
    yield {
      severity: "error",
      node: statement,
      failsAt: read,
      raises: nameError(name),
      title: `${code(name)} is not a global`,
      message: `${code("global")} looks at the top level of the module, and ${code(name)} lives in ${code(outer.name)}.`,
      cures: () => [{ ...nonlocalCure(name), edits: [replaceKeyword(statement)] }],
    };
  }
}

/** The same slip, where the wrapper keeps its count at the top level of the module. */
function* undeclaredGlobals(fn: FunctionInfo): Iterable<Detection> {
  const { model, scope } = fn;
  for (const [name, assignments] of scope.bindings) {
    const isGlobal = model.module.bindings.get(name)?.[0]?.kind === "assignment" && !ownerOf(fn, name);
    const read = isGlobal && assignments.every(readsItself) && firstRead(fn, name);
    if (!read) continue;
    const summary = `${code(`global ${name}`)} tells Python to change the module's variable instead of making a new one.`;
    yield {
      severity: "error",
      node: read,
      raises: unboundLocalError(name, model.version),
      title: `${code(name)} is a new variable inside ${code(fn.name)}`,
      message: `Assigning to ${code(name)} makes it local to the whole of ${code(fn.name)}, and hides the module's ${code(name)}. Here that local has no value yet.`,
      cures: () => [
        { id: "global", title: "declare it global", summary, edits: [insertAtTop(fn.body, [`global ${name}`])] },
      ],
    };
  }
}

function replaceKeyword({ start }: SyntaxNode): Edit {
  return replace({ start, end: start + "global".length }, "nonlocal");
}

/** A setting that one call counts down or fills in, as opposed to state that should last from call to call. */
function isPerCall({ fn, name, assignments, outer }: Shadowed): boolean {
  const origin = outer.scope.bindings.get(name)?.[0];
  const loop = assignments.map(({ node }) => loopAround(node, fn)).find(Boolean);
  const isSetting = origin?.kind === "parameter" || origin?.value?.type === "identifier";
  const isReadElsewhere = outer.usesOf(name).some(({ scope }) => scope.enclosingFunction !== outer);
  if (!loop) return origin?.kind === "parameter" && !assignments.some(isCounting);
  const isCompared = ({ parent }: SyntaxNode): boolean =>
    parent?.type === "comparison_operator" && loop.contains(parent);
  const isTally = assignments.every(({ node }) => node.parent?.operator === "+=") && !fn.usesOf(name).some(isCompared);
  return isSetting || (!isTally && !isReadElsewhere);
}

function isCounting({ node, value, name }: Binding): boolean {
  const step = value?.type === "binary_operator" && value.child("left")?.text === name ? value : node.parent;
  return /^[-+]=?$/.test(step?.operator ?? "");
}

function curesFor(shadowed: Shadowed): Cure[] {
  if (isPerCall(shadowed)) return [copyPerCall(shadowed), declareNonlocal(shadowed)];
  // A variable that the decorator made for its wrapper would be pointless as a fresh copy in each call.
  const isSetting = shadowed.outer.scope.bindings.get(shadowed.name)?.[0]?.kind === "parameter";
  return [declareNonlocal(shadowed), ...(isSetting ? [copyPerCall(shadowed)] : [])];
}

function nonlocalCure(name: string): Omit<Cure, "edits"> {
  return {
    id: "nonlocal",
    title: "declare it nonlocal",
    summary: `${code(`nonlocal ${name}`)} tells Python to change the enclosing function's variable instead of making a new one.`,
    assumption: `${code(name)} should keep its value from one call to the next`,
  };
}

function declareNonlocal({ fn, name }: Shadowed): Cure {
  return { ...nonlocalCure(name), edits: [insertAtTop(fn.body, [`nonlocal ${name}`])] };
}

function copyPerCall({ fn, name, assignments }: Shadowed): Cure {
  const countsDown = assignments.some(({ node }) => node.parent?.operator === "-=");
  const copy = freshLocal(fn, countsDown ? `${name}_left` : `current_${name}`);
  return {
    id: "local-copy",
    title: "a copy for each call",
    summary: `Start each call with ${code(`${copy} = ${name}`)} and change only the copy. With ${code("nonlocal")}, one call's changes would carry into the next.`,
    assumption: `every call should start again from the original ${code(name)}`,
    edits: [insertAtTop(fn.body, [`${copy} = ${name}`]), ...renameLocal(fn, name, copy)],
  };
}
