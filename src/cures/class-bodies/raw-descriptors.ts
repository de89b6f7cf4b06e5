import type { Failure } from "../../interpreter/events";
import { memberOf } from "../../interpreter/queries/classes";
import type { RawUse } from "../../interpreter/queries/raw-descriptors";
import { functionBehind } from "../../interpreter/values";
import { matchArguments } from "../../python/calls";
import type { FunctionInfo } from "../../python/functions";
import { isAssignmentTarget, type SyntaxNode, withAttribute } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { removeListItem } from "../editing/signatures";
import { insertAt, replace } from "../edits";
import { makeDecoratorClosure } from "./make-decorator";
import { moduleFunction } from "./module-function";
import { postpone } from "./postpone";

/** `helper.__func__` in place of `helper`, at each use of the same object. */
export function reachFunctionInside({ definition }: RawUse, all: readonly RawUse[], kind: string): Cure {
  return {
    id: "dunder-func",
    title: "reach the function inside",
    summary: `${code(`${definition.text}.__func__`)} is the plain function that the ${kind} object holds, on every version.`,
    edits: nodesOf(all.filter((use) => use.definition === definition)).map((node) => insertAt(node.end, ".__func__")),
  };
}

/** The ways to do without a classmethod while its class does not exist, the best first. */
export function rawClassmethodCures(use: RawUse, all: readonly RawUse[]): (Cure | undefined)[] {
  const { cls, fn, node, failures } = use;
  const later = postpone(cls, node, nodesOf(all.filter((other) => other.cls === cls)));
  if (!fn) return [later];
  const receivers = failures.map((failure) => receiverPassedAt(failure, fn));
  if (receivers.length === 0 || receivers.includes(undefined)) {
    return [makeDecoratorClosure(cls, fn), withoutClass(use, fn), later];
  }
  const canUnwrap = !receivers.includes("instance") || onlyReadsReceiver(fn);
  return [callThroughObject(use, all, fn), canUnwrap ? reachFunctionInside(use, all, "classmethod") : undefined];
}

function nodesOf(uses: readonly RawUse[]): SyntaxNode[] {
  return [...new Set(uses.map(({ node }) => node))];
}

/** `table[key](cls, x)` and `property(getter)` pass the first argument themselves. */
function receiverPassedAt({ problem }: Failure, fn: FunctionInfo): "class" | "instance" | undefined {
  const given = problem.kind === "not-callable" ? problem.call.arguments : undefined;
  const kind = given?.positional[0]?.value.kind;
  return given && (kind === "class" || kind === "instance") && !matchArguments(fn.parameters, given).misfit
    ? kind
    : undefined;
}

/** Only then can an object stand in for the class: `cls.x = 1` would land on that one object. */
function onlyReadsReceiver(fn: FunctionInfo): boolean {
  const isRead = (use: SyntaxNode): boolean => use.field === "object" && !isAssignmentTarget(withAttribute(use));
  return fn.usesOf(fn.positional[0]?.name ?? "cls").every(isRead);
}

/** A module function. A wrapper's `cls` can become the class's name, which exists by the time that the wrapper runs. */
function withoutClass({ cls, role }: RawUse, fn: FunctionInfo): Cure | undefined {
  const [receiver] = fn.positional;
  const uses = receiver ? fn.usesOf(receiver.name) : [];
  if (uses.some(({ scope }) => role !== "decorator" || scope === fn.scope)) return undefined;
  return moduleFunction(fn, [
    ...(receiver ? [removeListItem(receiver.node)] : []),
    ...uses.map((node) => replace(node, cls.path)),
  ]);
}

/** `property(lambda self: self.read())` looks the classmethod up when it is needed, so it still receives the class. */
function callThroughObject(use: RawUse, all: readonly RawUse[], fn: FunctionInfo): Cure | undefined {
  const isAccessor = ({ definition, failures }: RawUse): boolean =>
    definition === use.definition &&
    failures.every(({ problem }) => problem.kind === "not-callable" && /^[gs]etter$/.test(problem.call.trigger));
  const member = memberOf(use.cls, fn.storedName);
  if (!isAccessor(use) || !member || functionBehind(member.value) !== fn) return undefined;
  const names = fn.positional.slice(1).flatMap(({ name, defaultValue }) => (defaultValue ? [] : name));
  const lambda = `lambda ${["self", ...names].join(", ")}: self.${fn.name}(${names.join(", ")})`;
  return {
    id: "call-through-object",
    title: "call it through the object",
    summary: `Give the property ${code(lambda)}. That way ${code(fn.name)} still receives the class.`,
    edits: nodesOf(all.filter(isAccessor)).map((node) => replace(node, lambda)),
  };
}
