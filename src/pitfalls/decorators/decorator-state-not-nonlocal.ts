// def counted(func):
//     calls = 0
//     def wrapper():
//         calls += 1    # assigning makes `calls` a new local of `wrapper`, which has no value yet

import {
  declareGlobal,
  declareNonlocal,
  globalToNonlocal,
  reachOuterVariable,
  type Shadowed,
} from "../../cures/attributes/outer-variables";
import { traceOf } from "../../interpreter/interpret";
import { wrappersOf } from "../../interpreter/queries/wrappers";
import { nameError, unboundLocalError } from "../../python/exceptions";
import { isConditional } from "../../python/flow";
import type { FunctionInfo } from "../../python/functions";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";

export default {
  id: "decorator-state-not-nonlocal",
  *detect(model): Iterable<Detection> {
    for (const fn of model.functions) {
      if (!fn.scope.parent?.enclosingFunction && fn.name !== "__call__") continue;
      for (const [name, assignments] of fn.scope.bindings) {
        if (assignments[0]?.kind === "parameter" || name === fn.name) continue;
        const outer = ownerOf(fn, name);
        const shadowed = outer && { fn, name, assignments, outer };
        const detection = shadowed ? (readTooEarly(shadowed) ?? neverReachesOuter(shadowed)) : hiddenGlobal(fn, name);
        if (detection) yield detection;
      }
      yield* mistakenGlobals(fn);
    }
  },
} satisfies Detector;

/** The nearest function around this one that has a variable of this name. */
function ownerOf(fn: FunctionInfo, name: string): FunctionInfo | undefined {
  const outer = fn.scope.parent?.enclosingFunction;
  return !outer || outer.scope.bindings.has(name) ? outer : ownerOf(outer, name);
}

/** The UnboundLocalError that reading this variable gives. */
function unboundRead(fn: FunctionInfo, name: string): (Verdict & { readonly node: SyntaxNode }) | undefined {
  const failure = traceOf(fn.model)
    .failuresOf("unbound-local")
    .find(({ problem }) => problem.scope === fn.scope && problem.name === name);
  return failure && { ...failing(failure), node: failure.node };
}

function readTooEarly(shadowed: Shadowed): Detection | undefined {
  const { fn, name, assignments, outer } = shadowed;
  const [first] = assignments;
  const read = unboundRead(fn, name) ?? readAfterSkippedAssignment(shadowed);
  if (!first || !read) return undefined;
  return {
    ...read,
    cause: first.node,
    title: `${code(name)} is a new variable inside ${code(fn.name)}`,
    message: `Line ${fn.model.lineOf(first.node)} assigns to ${code(name)}, which makes it local to the whole of ${code(fn.name)} and hides the ${code(name)} of ${code(outer.name)}. Here that local has no value yet.`,
    cures: () => reachOuterVariable(shadowed),
  };
}

/** `if first_time: result = ...` and then `return result`, which counts on the outer value when the `if` is skipped. */
function readAfterSkippedAssignment({ fn, name, assignments }: Shadowed): ReturnType<typeof unboundRead> {
  const branch = fn.body.children.find((statement) => assignments.every(({ node }) => statement.contains(node)));
  if (branch?.type !== "if_statement" || branch.child("alternative")) return undefined;
  const node = fn
    .usesOf(name)
    .find((read) => read.start > branch.end && read.scope === fn.scope && !isConditional(read));
  return node && { severity: "error", node, raises: unboundLocalError(name, fn.model.version) };
}

/** `count = 0` in a `reset()` helper raises nothing, and changes nothing either. */
function neverReachesOuter(shadowed: Shadowed): Detection | undefined {
  const { fn, name, assignments, outer } = shadowed;
  const [first] = assignments;
  if (first?.kind !== "assignment" || fn.usesOf(name).length > 0) return undefined;
  const isReadByClosure = outer.usesOf(name).some(({ scope }) => scope.enclosingFunction !== outer);
  const isState = outer.scope.bindings.get(name)?.[0]?.kind === "assignment" && isReadByClosure;
  if (!isState || !wrappersOf(fn.model).some(({ decorator }) => decorator === fn.scope.parent?.function))
    return undefined;
  return {
    severity: "error",
    node: first.node,
    title: `${code(fn.name)} does not change the ${code(name)} of ${code(outer.name)}`,
    message: `Assigning to ${code(name)} makes a new local variable, which is gone when ${code(fn.name)} ends. The decorator's own ${code(name)} keeps its old value.`,
    cures: () => [declareNonlocal(shadowed)],
  };
}

/** `global count`, where `count` belongs to the decorator. */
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
    const failure = traceOf(model).failureAt(read, "missing-name");
    yield {
      ...(failure ? failing(failure) : { severity: "error", failsAt: read, raises: nameError(name) }),
      node: statement,
      title: `${code(name)} is not a global`,
      message: `${code("global")} looks at the top level of the module, and ${code(name)} lives in ${code(outer.name)}.`,
      cures: () => [globalToNonlocal(statement, name)],
    };
  }
}

function readsItself({ kind, value, name }: Binding): boolean {
  return kind === "augmented" || !!value?.findAll("identifier").some(({ text }) => text === name);
}

/** The same slip, where a wrapper keeps its count at the top level of the module. */
function hiddenGlobal(fn: FunctionInfo, name: string): Detection | undefined {
  const { model } = fn;
  const read = model.module.bindings.get(name)?.[0]?.kind === "assignment" && unboundRead(fn, name);
  if (!read || !wrappersOf(model).some((wrapper) => wrapper.fn === fn)) return undefined;
  return {
    ...read,
    title: `${code(name)} is a new variable inside ${code(fn.name)}`,
    message: `Assigning to ${code(name)} makes it local to the whole of ${code(fn.name)}, and hides the module's ${code(name)}. Here that local has no value yet.`,
    cures: () => [declareGlobal(fn, name)],
  };
}
