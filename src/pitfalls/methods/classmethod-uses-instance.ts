import type { Cure } from "../../cures/cure";
import { replace } from "../../cures/edits";
import { asClassmethod, asInstanceMethod } from "../../cures/method-kind";
import { insertAtTop } from "../../cures/statements";
import { accessesOfMethod } from "../../python/accesses";
import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Parameter } from "../../python/functions";
import { hasReceiverName, needsOf, undefinedReceivers } from "../../python/method-needs";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { callTaking } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { findSymptoms, type Symptom } from "./shared/instance-symptoms";
import { instanceIn, needsNoArguments, withoutInstance } from "./shared/instances";
import { type Method, methodsOf } from "./shared/members";

export default {
  id: "classmethod-uses-instance",
  supersedes: [
    "class-variable-shadowed",
    "instance-attribute-on-class",
    "instance-method-called-on-class",
    "property-called",
  ],
  *detect(model): Iterable<Detection> {
    for (const method of methodsOf(model)) {
      const { fn, owner, kind } = method;
      const [receiver] = fn.positional;
      if (kind !== "classmethod" || !receiver || !hasReceiverName(receiver) || owner.isMetaclass) continue;
      const symptoms = findSymptoms(method, receiver);
      for (const { use, consequence, raises, cause = fn.nameNode } of symptoms) {
        yield {
          severity: "error",
          node: use,
          cause,
          title: `${code(fn.name)} is a classmethod, so it has no object to work on`,
          message: `A classmethod receives the class ${code(owner.name)}, even when it is called on an object. ${consequence}`,
          raises,
          cures: () => curesFor(method, receiver, symptoms),
        };
      }
    }
  },
} satisfies Detector;

function curesFor(method: Method, receiver: Parameter, symptoms: readonly Symptom[]): (Cure | undefined)[] {
  const { fn, owner } = method;
  const onInstance = asInstanceMethod(fn, receiver);
  const isOnClass = accessesOfMethod(fn).some(({ through }) => through === "class");
  const isFactory = fn.usesOf(receiver.name).some(callOf);
  if (fn.name === "__init__") return [onInstance];
  if (needsOf(fn, receiver).context !== "instance") {
    const cure = asClassmethod(fn, receiver);
    const summary = "The body needs only what the class has, so `cls` serves in place of `self`.";
    return [cure && { ...cure, id: "use-cls", title: "use `cls`", summary }, isOnClass ? undefined : onInstance];
  }
  const freeCallee = freeCallees(method, symptoms);
  const onOwnObject = useOwnObject(owner, symptoms) ?? makeOwnObject(method, receiver);
  return isOnClass || isFactory ? [onOwnObject, freeCallee, onInstance] : [onInstance, freeCallee];
}

/** The methods that it calls may not need an object either. */
function freeCallees({ fn, owner }: Method, symptoms: readonly Symptom[]): Cure | undefined {
  // `getattr(cls, name)` may reach any other method, which would still lack its object.
  const looksUpByName = (use: SyntaxNode): boolean => callTaking(use)?.child("function")?.text === "getattr";
  if (fn.usesOf(fn.positional[0]?.name ?? "cls").some(looksUpByName)) return undefined;
  const callees = [...new Set(symptoms.map(({ use }) => owner.method(attributeReadFrom(use) ?? "")))];
  const cures = callees.flatMap((callee) => (callee?.kind === "plain" && withoutInstance(callee)) || []);
  const [first] = cures;
  if (!first || cures.length < callees.length) return undefined;
  const strays = undefinedReceivers(fn).map((use) => replace(use, fn.positional[0]?.name ?? "cls"));
  const summary = cures
    .map((cure) => cure.summary)
    .slice(0, 2)
    .join(" ");
  return { ...first, summary, edits: [...cures.flatMap(({ edits }) => edits), ...strays] };
}

/** An alternative constructor has usually just made the object that it means. */
function useOwnObject(owner: ClassInfo, symptoms: readonly Symptom[]): Cure | undefined {
  const names = symptoms.map(({ use }) => instanceIn(use.scope, owner, use));
  const [name] = names;
  if (!name || names.some((other) => other !== name)) return undefined;
  return {
    id: "use-instance",
    title: `use ${code(name)}`,
    summary: `${code(name)} is the object that this method has at hand.`,
    edits: symptoms.map(({ use }) => replace(use, name)),
  };
}

/** An alternative constructor that was written like `__init__` and ends in `return self`. */
function makeOwnObject({ fn, owner }: Method, { name }: Parameter): Cure | undefined {
  if (name === "self" || !fn.returnedValues.some(({ text }) => text === "self")) return undefined;
  const line = `self = ${needsNoArguments(owner) ? `${name}()` : `${name}.__new__(${name})`}`;
  const summary = `A classmethod starts with no object, so begin with ${code(line)}.`;
  return { id: "make-instance", title: "make the object first", summary, edits: [insertAtTop(fn.body, [line])] };
}
