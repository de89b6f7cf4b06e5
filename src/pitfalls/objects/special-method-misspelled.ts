// class Dog:
//     def _init_(self, name):    # an ordinary method, which Python never calls
//         self.name = name
// Dog("Rex")                     # Dog() takes no arguments

import { correctSpelling } from "../../cures/methods/special-methods";
import { isEverydayName, specialMethodMeantBy, specialNameNear } from "../../intent/special-names";
import { traceOf } from "../../interpreter/interpret";
import { isOpaqueClass } from "../../interpreter/queries/classes";
import {
  failureWithout,
  failureWithoutInit,
  fallbackOnObject,
  isReadFromClassInstead,
  readOfOnlyStore,
} from "../../interpreter/queries/missed-methods";
import { isInstantiated, namesAssignedBy } from "../../interpreter/queries/objects";
import type { ClassInfo } from "../../python/classes";
import { OBJECT_REFUSES_ARGUMENTS } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { AttributeUse } from "../../python/scopes";
import { SPECIAL_METHODS } from "../../python/special-methods";
import { callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "special-method-misspelled",
  *detect(model, quoted): Iterable<Detection> {
    const slips = model.functions.flatMap((fn) => {
      const meant = fn.owner && specialMethodMeantBy(fn);
      return fn.owner && meant && !fn.owner.scope.bindings.has(meant) && !isUsed(fn)
        ? { fn, cls: fn.owner, meant }
        : [];
    });
    for (const { fn, cls, meant } of slips) {
      const verdict = meant.endsWith("init__") ? judgeInit(fn, cls, quoted) : judgeOther(cls, meant);
      const alike = slips.filter((other) => other.fn.name === fn.name).map((other) => other.fn.nameNode);
      if (verdict)
        yield describe(fn.nameNode, meant, verdict, [...alike, ...mentionsOf(fn).map((use) => use.nameNode)]);
    }
    for (const use of model.attributes) {
      const detection = use.nameNode.text.startsWith("_") && callOf(use.node) && misspeltCall(model, use);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function mentionsOf({ model, storedName }: FunctionInfo): readonly AttributeUse[] {
  return model.attributesNamed(storedName);
}

/** The paste calls it by this name, and not only as `super()._init_()` from a method with the same slip. */
function isUsed(fn: FunctionInfo): boolean {
  const { model, name, storedName, node } = fn;
  const isNamed = model.referencesTo(node.scope, storedName).length > 0 || fn.decorations.length > 0;
  return isNamed || mentionsOf(fn).some((use) => use.node.scope.function?.name !== name);
}

function judgeInit(fn: FunctionInfo, cls: ClassInfo, quoted: QuotedErrors): Verdict | undefined {
  const isSure = !isEverydayName(fn.name);
  const failure = failureWithoutInit(fn, cls);
  if (failure && (!failure.trial || (isSure && !isInstantiated(cls)) || failure.certainty !== "doubtful"))
    return failing(failure);
  const names = namesAssignedBy(fn);
  const symptoms = [
    { kind: "takes-no-arguments" } as const,
    OBJECT_REFUSES_ARGUMENTS,
    ...names.map((name) => ({ kind: "no-attribute", name }) as const),
  ];
  const error = symptoms.map((symptom) => findQuoted(quoted, symptom)).find(Boolean);
  if (error) return { ...probably(error), isCertain: isSure };
  if (!isSure) return undefined;
  if (!isInstantiated(cls)) {
    const raises = fn.parameters.length > 1 && !isOpaqueClass(cls) ? "TypeError" : undefined;
    return { severity: "error", raises, condition: `when ${code(`${cls.name}(...)`)} makes an object` };
  }
  const read = readOfOnlyStore(fn, cls);
  if (read) return { ...goingWrong(read), failsAt: read.node, raises: "AttributeError" };
  const isMissed = names.length === 0 ? !fn.isStub : names.some((name) => isReadFromClassInstead(cls, name));
  return { severity: isMissed ? "error" : "advice" };
}

function judgeOther(cls: ClassInfo, meant: string): Verdict {
  const symptom = failureWithout(cls, meant) ?? fallbackOnObject(cls, meant);
  if (!symptom) return { severity: "advice" };
  return symptom.kind === "failure" ? failing(symptom) : goingWrong(symptom);
}

/** `super()._init__(name)` or `Animal._init_(self)`, where the paste defines no such method. */
function misspeltCall(model: Model, { node, object, nameNode }: AttributeUse): Detection | undefined {
  const method = node.scope.enclosingMethod;
  const isParent =
    object.child("function")?.text === "super" || method?.owner?.baseNodes.some(({ text }) => text === object.text);
  if (!method || !isParent) return undefined;
  const written = nameNode.text;
  const meant = /^__(int__|init)$/.test(written) ? "__init__" : specialNameNear(written);
  if (!meant || (meant !== method.name && meant !== specialMethodMeantBy(method))) return undefined;
  if (model.functions.some(({ name }) => name === written)) return undefined;
  const failure = traceOf(model).failureAt(node, "missing-attribute");
  const verdict: Verdict = failure ? failing(failure) : { severity: "error", raises: "AttributeError" };
  return {
    ...describe(nameNode, meant, verdict, [nameNode]),
    message: `The parent's method is called ${code(meant)}, with two underscores on each side. Nothing is called ${code(written)}.`,
  };
}

function describe(name: SyntaxNode, meant: string, verdict: Verdict, places: readonly SyntaxNode[]): Detection {
  const occasion = /init__$/.test(meant)
    ? "when an object is made"
    : `for ${code(SPECIAL_METHODS.get(meant)?.calledFor ?? "")}`;
  const what = name.text === "__int__" ? `is the method for ${code("int(x)")}` : "is an ordinary method";
  const spelling = isDunder(name.text) ? "" : ", with two underscores on each side,";
  return {
    ...verdict,
    node: name,
    cause: places[0],
    title: `${code(name)} is ${verdict.isCertain === false ? "probably meant to be" : "not"} ${code(meant)}`,
    message: `Python calls exactly ${code(meant)}${spelling} ${occasion}. ${code(name)} ${what}, so it does not run then.`,
    cures: () => [correctSpelling(places, meant)],
  };
}
