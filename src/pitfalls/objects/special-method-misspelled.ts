// class Dog:
//     def _init_(self, name):    # an ordinary method, which Python never calls
//         self.name = name
// Dog("Rex")                     # Dog() takes no arguments

import { correctSpelling } from "../../cures/special-methods";
import { isEverydayName, specialMethodMeantBy, specialNameNear } from "../../intent/special-names";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { belongsTo, isOpaqueClass, readsNamed } from "../../interpreter/queries/classes";
import { attributesOnSelf, isInstantiated, unansweredReads } from "../../interpreter/queries/objects";
import { valuesOfProblem } from "../../interpreter/trace";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { AttributeUse } from "../../python/scopes";
import { SPECIAL_METHODS } from "../../python/special-methods";
import { callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

/** The special methods that each failing operation asks for. */
const ASKED_BY: Readonly<Record<string, RegExp>> = {
  iterate: /^__(iter|next|contains)__$/,
  subscript: /^__(get|set|del)item__$/,
  enter: /^__a?(enter|exit)__$/,
  len: /^__len__$/,
  hash: /^__hash__$/,
};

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
      const verdict = judge(fn, cls, meant, quoted);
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

function judge(fn: FunctionInfo, cls: ClassInfo, meant: string, quoted: QuotedErrors): Verdict | undefined {
  const isInit = meant === "__init__" || meant === "__post_init__";
  const failure = isInit ? failureWithoutInit(fn, cls) : failureWithout(cls, meant);
  if (failure) return failing(failure);
  const names = attributesOnSelf(fn).flatMap(({ mode, name }) => (mode === "store" ? name : []));
  const complaints = [
    { kind: "takes-no-arguments", owner: cls.name } as const,
    { kind: "takes-no-arguments" } as const,
    ...names.map((name) => ({ kind: "no-attribute", name }) as const),
  ];
  const error = isInit && complaints.map((complaint) => findQuoted(quoted, complaint)).find(Boolean);
  if (isEverydayName(fn.name)) return error ? probably(error) : undefined;
  if (!isInit) return missedDisplay(cls, meant) ?? { severity: "advice" };
  if (error) return { ...probably(error), isCertain: true };
  if (!isInstantiated(cls)) {
    const raises = fn.parameters.length > 1 && !isOpaqueClass(cls) ? "TypeError" : undefined;
    return { severity: "error", raises, condition: `when ${code(`${cls.name}(...)`)} makes an object` };
  }
  const readsDefault = names.some((name) =>
    readsNamed(cls.model, name).some(
      ({ trial, object, member }) => !trial && belongsTo(object, cls) && member?.owner !== object,
    ),
  );
  return { severity: readsDefault || (names.length === 0 && !fn.isStub) ? "error" : "advice" };
}

/** The class refuses its arguments, or its objects lack what the method would have set. */
function failureWithoutInit(fn: FunctionInfo, cls: ClassInfo): Failure | undefined {
  const { model } = cls;
  const refused = traceOf(model)
    .failuresOf("arguments")
    .find(({ problem: { call } }) => {
      const made = call.trigger === "init" ? call.during?.target : call.target;
      return made?.kind === "class" && belongsTo(made, cls) && (!call.fn?.owner || made.cls === cls);
    });
  const names = new Set(attributesOnSelf(fn).flatMap(({ mode, name }) => (mode === "store" ? name : [])));
  const isSureName = !isEverydayName(fn.name);
  const lacking = unansweredReads(model).find(
    ({ read, object, failure }) =>
      failure &&
      names.has(read.name) &&
      belongsTo(object, cls) &&
      (isSureName || !read.trial) &&
      !(read.trial && isInstantiated(cls)),
  );
  return (fn.parameters.length > 1 ? refused : undefined) ?? lacking?.failure;
}

function failureWithout(cls: ClassInfo, meant: string): Failure | undefined {
  return traceOf(cls.model).failures.find(({ problem, node }) => {
    if (!valuesOfProblem(problem).some((value) => value.kind === "instance" && belongsTo(value, cls))) return false;
    if (problem.kind !== "unsupported") return problem.kind === "not-callable" && meant === "__call__";
    const operator = SPECIAL_METHODS.get(meant)?.operator;
    return operator ? [operator, `${operator}=`].includes(node.operator) : ASKED_BY[problem.operation]?.test(meant);
  });
}

/** An object is printed or compared, and Python falls back on what `object` does. */
function missedDisplay(cls: ClassInfo, meant: string): Verdict | undefined {
  const isText = meant === "__str__" || (meant === "__repr__" && !cls.scope.bindings.has("__str__"));
  const usages = isText ? ["print", "format"] : meant === "__eq__" ? ["compare"] : [];
  const use = traceOf(cls.model)
    .ofKind("use")
    .find(
      ({ how, value, trial }) => !trial && usages.includes(how) && value.kind === "instance" && belongsTo(value, cls),
    );
  return use && goingWrong(use);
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
