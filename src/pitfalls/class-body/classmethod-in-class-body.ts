import type { Cure } from "../../cures/cure";
import { replace } from "../../cures/edits";
import { makeDecoratorClosure } from "../../cures/make-decorator";
import { moduleFunction } from "../../cures/module-function";
import { removeListItem } from "../../cures/signatures";
import { countArguments, findMisfit } from "../../python/calls";
import type { FunctionInfo } from "../../python/functions";
import { isAssignmentTarget, withAttribute } from "../../python/method-needs";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import type { Value } from "../../python/values";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { postpone } from "./shared/postpone";
import { describeRawUse, findRawObjects, type RawObject, type RawUse, unwrap } from "./shared/raw-uses";

export default {
  id: "classmethod-in-class-body",
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      const objects = findRawObjects(cls, "classmethod");
      for (const raw of objects) {
        for (const use of raw.uses) {
          const fails = use.calls.length > 0;
          yield {
            severity: fails ? "error" : "advice",
            node: use.node,
            cause: raw.definition,
            failsAt: use.calls[0],
            title: `${code(use.node)} ${fails ? "cannot" : "should not"} be ${use.role} yet`,
            message: `${describeRawUse(raw, use, "classmethod")} That can never be called: only looking it up on the finished class supplies ${code(raw.fn?.positional[0]?.name ?? "cls")}.`,
            raises: fails ? use.raises : undefined,
            condition: use.condition,
            cures: () => curesFor(raw, use, objects),
          };
        }
      }
    }
  },
} satisfies Detector;

function curesFor(raw: RawObject, use: RawUse, all: readonly RawObject[]): (Cure | undefined)[] {
  const { cls, fn } = raw;
  const peers = all.flatMap(({ uses }) => uses.map(({ node }) => node));
  const later = postpone(cls, use.node, peers);
  if (!fn) return [later];
  if (use.calls.length > 0 && use.calls.every((call) => suppliesReceiver(fn, call))) {
    const getsClass = use.calls.every((call) => firstArgumentOf(fn, call)?.kind === "class");
    const unwrapped = getsClass || onlyReadsReceiver(fn) ? unwrap(raw, "classmethod") : undefined;
    return [use.calls.every((call) => isProperty(fn, call)) ? callThroughObject(raw, fn) : undefined, unwrapped];
  }
  const receiver = fn.positional[0];
  const receiverUses = receiver ? fn.usesOf(receiver.name) : [];
  // A wrapper's `cls` can become the class's name, which exists by the time that the wrapper runs.
  const canDoWithoutClass = receiverUses.every(({ scope }) => use.role === "used as a decorator" && scope !== fn.scope);
  const dropReceiver = [
    ...(receiver ? [removeListItem(receiver.node)] : []),
    ...receiverUses.map((node) => replace(node, cls.path)),
  ];
  return [makeDecoratorClosure(cls, fn), canDoWithoutClass ? moduleFunction(fn, dropReceiver) : undefined, later];
}

/** `table[key](cls, x)` and `property(getter)` pass the first argument themselves. */
function suppliesReceiver(fn: FunctionInfo, call: SyntaxNode): boolean {
  if (isProperty(fn, call)) return true;
  const first = firstArgumentOf(fn, call);
  const isClassOrObject = !!first && "cls" in first;
  return isClassOrObject && !!findMisfit(fn.parameters, countArguments(call, 1));
}

function isProperty({ model }: FunctionInfo, call: SyntaxNode): boolean {
  return model.pathOf(call.child("function")) === "builtins.property";
}

function firstArgumentOf({ model }: FunctionInfo, call: SyntaxNode): Value | undefined {
  const [first] = argumentsOf(call);
  return first && model.valueOf(first);
}

/** Only then can an object stand in for the class: `cls.x = 1` would land on that one object. */
function onlyReadsReceiver(fn: FunctionInfo): boolean {
  const isRead = (use: SyntaxNode): boolean => use.field === "object" && !isAssignmentTarget(withAttribute(use));
  return fn.usesOf(fn.positional[0]?.name ?? "cls").every(isRead);
}

/** `property(lambda self: self.read())` looks the classmethod up when it is needed, so it still receives the class. */
function callThroughObject({ cls, uses }: RawObject, fn: FunctionInfo): Cure | undefined {
  if (cls.method(fn.storedName) !== fn) return undefined;
  const names = fn.positional.slice(1).flatMap(({ name, defaultValue }) => (defaultValue ? [] : name));
  const lambda = `lambda ${["self", ...names].join(", ")}: self.${fn.name}(${names.join(", ")})`;
  const accessors = uses.filter(({ calls }) => calls.some((call) => isProperty(fn, call)));
  return {
    id: "call-through-object",
    title: "call it through the object",
    summary: `Give the property ${code(lambda)}. That way ${code(fn.name)} still receives the class.`,
    edits: accessors.map(({ node }) => replace(node, lambda)),
  };
}
