import type { Cure } from "../../cures/cure";
import { insertAt } from "../../cures/edits";
import { isNameFor } from "../../intent/names";
import { possibleValues } from "../../python/accesses";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { constructionsOf } from "../../python/instances";
import { intendedReceiver } from "../../python/method-needs";
import type { Model } from "../../python/model";
import { originsOf } from "../../python/origins";
import type { AttributeUse, Binding } from "../../python/scopes";
import { addTo, argumentsOf, callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { callsInClassBodies } from "./shared/body-calls";
import { callbackUseOf } from "./shared/callbacks";
import { type ClassCall, curesForClassCall } from "./shared/class-calls";
import { shiftFrom } from "./shared/fitting";
import { instanceAt, needsNoArguments, requiredToMake, withoutInstance } from "./shared/instances";
import { isReplaced, mayBeRewrapped, methodsNamed } from "./shared/members";
import { outsideInitCalls } from "./shared/outside-init";
import { registeredMethods } from "./shared/registered-methods";
import { storedMethodCalls } from "./shared/stored-methods";

const ASKS_WHAT_IT_IS = /^(isinstance|(inspect\.)?isclass|callable|type)$/;

export default {
  id: "instance-method-called-on-class",
  *detect(model): Iterable<Detection> {
    if (model.classes.length === 0) return;
    const byClass = new Map<ClassInfo, ClassCall[]>();
    for (const use of model.attributes) {
      if (use.mode !== "load" || methodsNamed(model, use.name).length === 0) continue;
      for (const found of judgeUse(model, use)) addTo(byClass, found.cls, found);
    }
    for (const calls of byClass.values()) {
      for (const one of calls) yield one.uncalled ? describeUncalled(one, one.uncalled) : describeCall(one, calls);
    }
    yield* storedMethodCalls(model);
    yield* registeredMethods(model);
    yield* outsideInitCalls(model);
    yield* callsInClassBodies(model);
  },
} satisfies Detector;

function judgeUse(model: Model, { node, object, name }: AttributeUse): ClassCall[] {
  if (!(callOf(node) ?? callbackUseOf(model, node))) return [];
  const values = possibleValues(model, object);
  if (!values.some(({ kind }) => kind === "class") || (values.length > 1 && isSortedOut(model, object))) return [];
  return values.flatMap((value) => {
    const member = value.kind === "class" ? value.cls.lookup(name)?.value : undefined;
    if (value.kind !== "class" || member?.kind !== "function" || !takesInstance(member.fn)) return [];
    if (isReplaced(value.cls, name) || mayBeRewrapped(member.fn, value.cls)) return [];
    const shift = shiftFrom(member.fn, node, "lacking");
    return shift ? { ...shift, fn: member.fn, cls: value.cls, object, uncalled: uncalledClass(object, value.cls) } : [];
  });
}

function takesInstance(fn: FunctionInfo): boolean {
  const name = intendedReceiver(fn)?.name;
  return name !== undefined && !isNameFor("class", name);
}

/** Code that asks `isinstance(x, type)`, or that may call `x` first, is ready for both a class and an object. */
function isSortedOut(model: Model, object: SyntaxNode): boolean {
  const isTest = (call: SyntaxNode): boolean =>
    ASKS_WHAT_IT_IS.test(call.child("function")?.text ?? "") && argumentsOf(call)[0]?.text === object.text;
  const callsVariable = (call: SyntaxNode): boolean => {
    const callee = call.child("function");
    return callee?.type === "identifier" && model.resolve(callee).bindings.some(isHandedIn);
  };
  const bindings = object.type === "identifier" ? model.resolve(object).bindings : [];
  return object.scope.calls.some(isTest) || bindings.some(({ value }) => value?.findAll("call").some(callsVariable));
}

function isHandedIn({ kind }: Binding): boolean {
  return kind === "target" || kind === "parameter";
}

function uncalledClass(object: SyntaxNode, cls: ClassInfo): SyntaxNode | undefined {
  const origins = originsOf(cls.model, object);
  const origin = origins.find(({ value }) => value.kind === "class" && value.cls === cls && !value.orSubclass);
  return origin && origin.node !== object && origin.node !== cls.node ? origin.node : undefined;
}

function describeUncalled({ fn, cls, object, raises, failsAt }: ClassCall, uncalled: SyntaxNode): Detection {
  // A variable such as `handler_class = Handler` may hold the class on purpose.
  const isAlsoCalled = (): boolean =>
    cls.model.calls.some((call) => call.child("function")?.text === object.text && call.scope === object.scope);
  const addParentheses = (at: SyntaxNode): Cure => ({
    id: "make-instance",
    title: "make an object",
    summary: `${code(`${at.text}()`)} makes an object, which Python then passes as \`self\`.`,
    edits: [insertAt(at.end, "()")],
  });
  return {
    severity: "error",
    node: uncalled,
    failsAt,
    title: `${code(uncalled)} without \`()\` is the class, not an object`,
    message: `So ${code(object)} is the class itself, and ${code(`${object.text}.${fn.name}`)} has no object to pass as \`self\`.`,
    raises,
    cures: () => [needsNoArguments(cls) ? addParentheses(isAlsoCalled() ? object : uncalled) : withoutInstance(fn)],
  };
}

function describeCall(found: ClassCall, sameClass: readonly ClassCall[]): Detection {
  const { fn, object, call, raises, failsAt } = found;
  const shifted = fn.positional.length > 1 ? ", so the first argument that you give is taken for it" : "";
  return {
    severity: "error",
    node: call,
    cause: fn.nameNode,
    failsAt,
    title: `${code(fn.name)} needs an object, but is called on the class`,
    message: `Python fills in \`self\` only when a method is called on an object. ${code(object)} is the class${shifted}.${howToMake(found)}`,
    raises,
    cures: () => curesForClassCall(found, sameClass),
  };
}

/** No repair can invent the arguments of an object, so say what it takes. */
function howToMake({ cls, fn, object }: ClassCall): string {
  const required = requiredToMake(cls);
  if (required.length === 0 || constructionsOf(cls).length > 0 || isDunder(fn.name) || instanceAt(cls, object))
    return "";
  return ` Make an object first, with your own values in ${code(`${object.text}(${required.join(", ")})`)}, and call ${code(fn.name)} on that.`;
}
