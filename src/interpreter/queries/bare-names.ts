import { mayComeFromStarImport } from "../../libraries/left-out-names";
import { isReceiverName } from "../../python/class-bodies";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { Binding, Scope } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import type { Event, Failure } from "../events";
import { traceOf } from "../interpret";
import { misusedBuiltinsOf } from "./builtin-namesakes";
import { failedReadsOf } from "./missing-names";
import { usesOf } from "./uses";

/** A name in a method that finds no variable of the asker's. */
export interface BareName {
  readonly node: SyntaxNode;
  readonly method: FunctionInfo;
  /** What Python makes of the name instead. */
  readonly finds: "nothing" | "unset-local" | "builtin" | "new-local";
  /** Undefined if nothing is raised, or if no run came to this line. */
  readonly failure?: Failure;
  /** `import *` or `globals()` may supply the name out of our sight. */
  readonly mayExist?: boolean;
}

export function bareNamesOf(model: Model): BareName[] {
  const found: BareName[] = [];
  for (const node of model.references) {
    const method = node.scope.enclosingMethod;
    const bare = method && (unsetName(node, method) ?? misusedBuiltin(node, method));
    if (bare) found.push(bare);
  }
  return [...found, ...model.functions.flatMap((fn) => (fn.owner ? unreadAssignments(fn) : []))];
}

/** Scopes alone decide this, so it also holds in a branch that the paste's own calls never take. */
function unsetName(node: SyntaxNode, method: FunctionInfo): BareName | undefined {
  const { model } = method;
  const { status, scope } = model.resolve(node);
  const name = node.scope.mangle(node.text);
  if (status === "builtin" || (status === "bound" && (!scope || isEverCreated(scope, name)))) return undefined;
  if (isReceiverName(node) || model.annotationTiming(node)) return undefined;
  const trace = traceOf(model);
  const failure = failedReadsOf(model).get(node);
  const isExpected = (event: Event): boolean => event.kind === "failure" && !!event.catcher?.isByName;
  const isFound = (event: Event): boolean => event.kind === "read" && status === "unbound" && !scope;
  if (!failure && trace.eventsAt(node).some((event) => isExpected(event) || isFound(event))) return undefined;
  if (scope?.kind === "function") return { node, method, failure, finds: "unset-local" };
  const mayExist = !failure && (mayComeFromStarImport(model, name) || trace.module.variables.isOpen);
  return { node, method, failure, finds: "nothing", mayExist };
}

/** `count += 1` and `count = count + 1` both need the variable to exist already. */
function isEverCreated(scope: Scope, name: string): boolean {
  const creates = ({ kind, node, value }: Binding): boolean =>
    kind === "assignment" ? !value || !readsVariable(value, node) : kind !== "augmented";
  return !!(scope.bindings.get(name)?.some(creates) || scope.foreignBindings.get(name)?.some(creates));
}

function readsVariable(value: SyntaxNode, variable: SyntaxNode): boolean {
  const isOperand = (name: SyntaxNode): boolean =>
    name.text === variable.text && name.parent?.type === "binary_operator";
  return value.type === "binary_operator" && value.findAll("identifier").some(isOperand);
}

/** The built-in makes the line fail, or is printed as `<built-in function id>`. */
function misusedBuiltin(node: SyntaxNode, method: FunctionInfo): BareName | undefined {
  const { model } = method;
  if (model.resolve(node).status !== "builtin" || node.text.startsWith("__")) return undefined;
  const failure = misusedBuiltinsOf(model).find(({ read }) => read.node === node)?.failure;
  if (failure) return { node, method, failure, finds: "builtin" };
  const isShown = (event: Event): boolean =>
    event.kind === "use" && (event.how === "print" || event.how === "format") && node.statement.contains(event.node);
  const values = node.field === "function" || node.field === "object" ? [] : traceOf(model).valuesAt(node);
  return values.some((value) => usesOf(model, value).some(isShown)) ? { node, method, finds: "builtin" } : undefined;
}

/** `total = 0` in a method, when nothing reads that variable. */
function unreadAssignments(method: FunctionInfo): BareName[] {
  const { model, scope } = method;
  const globals = [...scope.declared.keys()]
    .filter((name) => !model.module.bindings.has(name))
    .map((name) => model.module.foreignBindings.get(name)?.find(({ node }) => node.scope === scope));
  return [...[...scope.bindings.values()].map(([first]) => first), ...globals].flatMap((binding) => {
    if (binding?.kind !== "assignment" || binding.node.parent?.type !== "assignment") return [];
    const isRead =
      model.referencesTo(binding.scope, binding.name).length > 0 ||
      scope.references.some(({ text }) => text === "locals" || text === "vars");
    return isRead ? [] : { node: binding.node, method, finds: "new-local" as const };
  });
}
