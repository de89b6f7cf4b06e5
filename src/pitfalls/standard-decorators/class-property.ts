// class App:
//     @classmethod
//     @property
//     def version(cls): ...
// print(App.version)    # the value on 3.9 to 3.12 only; elsewhere a bound method

import type { Cure } from "../../cures/cure";
import {
  toClassProperty,
  toMetaclassProperty,
  toPlainClassmethod,
  wrapInClassProperty,
} from "../../cures/properties/class-property";
import type { AttributeRead, Call, Failure, Use } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { DESCRIPTORS_WRAP_FROM } from "../../interpreter/objects/builtin-attributes";
import { CLASSMETHOD_CHAINS } from "../../interpreter/objects/descriptors";
import { isAbstract } from "../../interpreter/objects/instances";
import { readsNamed } from "../../interpreter/queries/classes";
import { possibleUsesOf } from "../../interpreter/queries/member-uses";
import { binderAndPropertyIn } from "../../interpreter/queries/properties";
import { misusesOf } from "../../interpreter/queries/stand-ins";
import { failuresOver } from "../../interpreter/queries/uses";
import { functionBehind, type MethodDescriptor, type Property } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { inRange } from "../../python/version";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

interface Stack {
  /** The call of the outer decorator. */
  readonly call: Call;
  readonly binder: MethodDescriptor;
  readonly property: Property;
  readonly fn: FunctionInfo;
  readonly owner: ClassInfo;
  /** The name that the class keeps it under. */
  readonly nameNode: SyntaxNode;
}

export default {
  id: "class-property",
  supersedes: ["decorator-order", "classmethod-in-class-body", "staticmethod-in-class-body", "method-not-called"],
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("property")) return;
    for (const call of traceOf(model).ofKind("call")) {
      const { result, frame, node, trigger } = call;
      const pair = result.origin === node && call.callee.kind === "outside" && binderAndPropertyIn(result);
      // `property(read, write)` around two classmethods is meant for objects, and has another id.
      const fn = pair && !pair.property.setter && functionBehind(result);
      const nameNode = fn && (trigger === "decorator" ? fn.nameNode : node.parent?.child("left"));
      if (nameNode && frame.scope.class) yield* describe({ ...pair, call, fn, owner: frame.scope.class, nameNode });
    }
  },
} satisfies Detector;

function describe(stack: Stack): Detection[] {
  const { call, binder, fn, nameNode } = stack;
  const { model } = fn;
  const chains = call.result.kind === "classmethod";
  const works = chains && inRange(model.version, CLASSMETHOD_CHAINS);
  const misuses = misusesOfStack(stack, works);
  const hasClash = misuses.some((one) => one.kind === "failure" && one.frame === call.frame);
  const isDeclaration = fn.isStub || isAbstract(call.result);
  const unused: Verdict =
    works || isDeclaration || takesTheObject(stack)
      ? { severity: "advice" }
      : { severity: "error", condition: `when ${code(nameNode)} is read` };
  const verdicts = misuses.map((misuse): Verdict => {
    if (misuse.kind !== "failure") return isDeclaration ? unused : { ...goingWrong(misuse), failsAt: misuse.node };
    return isDeclaration ? { ...unused, failure: misuse } : failing(misuse);
  });
  const isByVersion = chains && !hasClash && !(works && misuses.length > 0);
  const detections = (verdicts.length > 0 ? verdicts : [unused]).map(
    (verdict): Detection => ({
      ...verdict,
      node: call.trigger === "decorator" ? call.node : nameNode,
      cause: nameNode,
      title:
        works && !hasClash
          ? `${code("@classmethod")} over ${code("@property")} stops working in Python 3.13`
          : `${code(`@${binder.kind}`)} and ${code("@property")} do not combine`,
      message: hasClash
        ? `The outer decorator decides what ${code(nameNode)} is, so it is a ${binder.kind} object, and only a property has a ${code("setter")}.`
        : explain(stack, works),
      failsOn: isByVersion ? (model.version < 9 ? { to: 8 } : { from: 13 }) : undefined,
      cures: () => curesFor(stack),
    }),
  );
  // A setter that is stacked in the same way is part of the same mistake.
  const setterLines = stack.owner.methods.flatMap((other) =>
    other !== fn && other.name === fn.name && other.decorations.length > 1 ? other.decorations.slice(0, 1) : [],
  );
  return [
    ...detections,
    ...setterLines.flatMap(({ node }) => detections.slice(0, 1).map((first) => ({ ...first, node }))),
  ];
}

function misusesOfStack({ binder, property, owner, nameNode }: Stack, works: boolean): (Failure | Use)[] {
  const { model } = owner;
  const reads = readsNamed(model, owner.scope.mangle(nameNode.text)).filter(
    ({ member }) => member && binderAndPropertyIn(member.value)?.binder === binder,
  );
  const misusesAfter = ({ node, value }: AttributeRead): (Failure | Use)[] => {
    const here = traceOf(model).failures.filter((failure) => failure.node === node || failure.node === callOf(node));
    return works || value.kind === "unknown" ? here : [...here, ...misusesOf(model, value)];
  };
  const all = [...failuresOver(model, binder), ...failuresOver(model, property), ...reads.flatMap(misusesAfter)];
  // An exception says more than a wrong value that was printed before it.
  const rank = ({ kind, trial }: Failure | Use): number => (trial ? 2 : kind === "failure" ? 0 : 1);
  return [...new Set(all)].sort((one, other) => rank(one) - rank(other) || one.index - other.index);
}

/** From 3.10 a staticmethod can be called, so a property can use one that takes the object as its getter. */
function takesTheObject({ call, binder, fn }: Stack): boolean {
  const isCallable = binder.kind === "staticmethod" && fn.model.version >= DESCRIPTORS_WRAP_FROM;
  return call.result.kind === "property" && isCallable && fn.positional.length === 1;
}

function explain({ call, binder, owner, nameNode }: Stack, works: boolean): string {
  const read = code(`${owner.name}.${nameNode.text}`);
  if (call.result.kind === "property")
    return `A property runs only when it is read on an object, so ${read} is the property object itself. On an object it calls the raw ${binder.kind}, which is not the function that you wrote.`;
  if (binder.kind === "staticmethod")
    return `${code("staticmethod")} hands back what it holds, untouched. So ${read} is the property object, and its getter never runs.`;
  return works
    ? `Only Python 3.9 to 3.12 let ${code("classmethod")} run a property. On other versions ${read} is a bound method, not the value.`
    : `Only Python 3.9 to 3.12 let ${code("classmethod")} run a property. On yours, ${read} is a bound method, and the getter never runs.`;
}

function curesFor({ call, fn, owner }: Stack): (Cure | undefined)[] {
  if (call.trigger !== "decorator") return [wrapInClassProperty(fn.model, call.node)];
  const uses = possibleUsesOf(owner, fn.storedName).flatMap(({ node, mode }) => (mode === "load" ? [node] : []));
  const cures = [toClassProperty(fn, uses), toPlainClassmethod(fn, uses)];
  return [...(uses.length > 0 && uses.every(callOf) ? cures.reverse() : cures), toMetaclassProperty(fn)];
}
