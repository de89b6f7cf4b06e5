// class Registry(type): ...
// class Plugin(Registry): ...      # a second metaclass, not a class that uses the first
// class Tool:
//     __metaclass__ = Registry     # an ordinary variable on Python 3

import {
  baseToMetaclass,
  combineMetaclasses,
  inheritFromType,
  metaclassOnClassLine,
} from "../../cures/classes/name-metaclass";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { hasUnknownAncestor, isMetaclass } from "../../interpreter/objects/types";
import { belongsTo, classValueOf, mroOf } from "../../interpreter/queries/classes";
import { pathAt, receiverAt } from "../../interpreter/queries/expressions";
import { constructionsOf } from "../../interpreter/queries/objects";
import { valuesOfProblem } from "../../interpreter/trace";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { probably, type QuotedErrors } from "../quoted";

/** A metaclass is called with a class's name, its bases and its body. */
const CLASS_PARTS = 3;

export default {
  id: "metaclass-misused",
  supersedes: ["call-does-not-fit"],
  *detect(model, quoted): Iterable<Detection> {
    for (const cls of model.classes) {
      const oldStyle = cls.scope.bindings.get("__metaclass__")?.[0]?.value;
      const detections = [
        listedAsBase(cls),
        conflict(cls, quoted),
        notAType(cls, cls.metaclassNode ?? oldStyle, quoted),
        oldStyle && !cls.metaclassNode ? ignored(cls, oldStyle) : undefined,
      ];
      yield* detections.filter((detection) => detection !== undefined);
    }
  },
} satisfies Detector;

function classAt({ model }: ClassInfo, node: SyntaxNode | undefined): ClassInfo | undefined {
  const receiver = receiverAt(model, node);
  return receiver?.kind === "class" ? receiver.cls : undefined;
}

function makesClasses(cls: ClassInfo | undefined): boolean {
  const value = cls && classValueOf(cls);
  return !!value && isMetaclass(value);
}

/** The class, a subclass or one of their objects lacks something, as it would without its metaclass. */
function lackOn(cls: ClassInfo): Failure | undefined {
  return traceOf(cls.model).failures.find(
    ({ problem, trial }) =>
      !trial &&
      (problem.kind === "missing-attribute" || problem.kind === "unsupported") &&
      valuesOfProblem(problem).some((value) => belongsTo(value, cls)),
  );
}

function listedAsBase(cls: ClassInfo): Detection | undefined {
  const { model } = cls;
  const base = cls.baseNodes.find((node) => makesClasses(classAt(cls, node)) || pathAt(model, node) === "abc.ABCMeta");
  if (!base || cls.metaclassNode) return undefined;
  const isUsedAsMetaclass = model.classes.some((other) => {
    const metaclass = classAt(other, other.metaclassNode);
    return metaclass && mroOf(metaclass).includes(cls);
  });
  const verdict = isUsedAsMetaclass ? undefined : judgeOrdinaryUse(cls);
  return (
    verdict && {
      ...verdict,
      node: base,
      title: `${code(base)} is a metaclass, but is listed as a base`,
      message: `Inheriting from a metaclass makes ${code(cls.name)} another metaclass: a maker of classes, not of ordinary objects. To have ${code(base)} build ${code(cls.name)}, name it with ${code("metaclass=")}.`,
      cures: () => [baseToMetaclass(cls, base)],
    }
  );
}

function judgeOrdinaryUse(cls: ClassInfo): Verdict | undefined {
  const call = constructionsOf(cls).find(
    ({ trial, arguments: { positional, hasMorePositional } }) =>
      !trial && !hasMorePositional && positional.length !== CLASS_PARTS,
  );
  const failure = (call && traceOf(cls.model).failureAt(call.node, "arguments")) ?? lackOn(cls);
  if (failure) return failing(failure);
  // A `__new__` of its own may take other arguments.
  const hasOwnNew = mroOf(cls).some(({ methods }) =>
    methods.some(({ name, positional }) => name === "__new__" && positional.length <= CLASS_PARTS),
  );
  return call && !hasOwnNew ? { ...goingWrong(call), failsAt: call.node, raises: "TypeError" } : undefined;
}

/** What the class line asks for, and what each base was made by. */
function metaclassesOf(cls: ClassInfo): SyntaxNode[] {
  const inherited = cls.baseNodes.flatMap((base) => {
    const parent = classAt(cls, base);
    return (parent && mroOf(parent).find(({ metaclassNode }) => metaclassNode)?.metaclassNode) ?? [];
  });
  return cls.metaclassNode ? [cls.metaclassNode, ...inherited] : inherited;
}

/** A class has one metaclass, which has to inherit from those of all its bases. */
function conflict(cls: ClassInfo, quoted: QuotedErrors): Detection | undefined {
  const named = metaclassesOf(cls);
  const known = [...new Set(named.flatMap((node) => classAt(cls, node) ?? []))].filter(makesClasses);
  const isSettled = known.some((one) => known.every((other) => mroOf(one).includes(other)));
  const isAllKnown = named.every((node) => makesClasses(classAt(cls, node)));
  const isCertain = known.length > 1 && isAllKnown && !isSettled;
  const error = quoted.find(({ text }) => text.includes("metaclass conflict"));
  const sides = [...(cls.metaclassNode ? [cls.metaclassNode] : []), ...cls.baseNodes].filter(
    ({ text }) => text !== "object",
  );
  const isModule = (base: SyntaxNode): boolean =>
    cls.model.resolve(base).bindings.some(({ node }) => node.statement.type === "import_statement");
  const hasUnseenBase = cls.baseNodes.some((base) => base.text !== "object" && !classAt(cls, base));
  const isLikely =
    sides.length > 1 && hasUnseenBase && !sides.some((one) => one.type === "identifier" && isModule(one));
  const verdict: Verdict | undefined = isCertain
    ? { severity: "error", raises: "TypeError: metaclass conflict" }
    : error && isLikely
      ? probably(error)
      : undefined;
  return (
    verdict && {
      ...verdict,
      node: cls.nameNode,
      title: `${code(cls.name)} ${isCertain ? "" : "probably "}needs two metaclasses at once`,
      message: `A class has one metaclass, which must inherit from the metaclass of every base. ${listOf(sides.map(code))} bring ones that are unrelated, and Python does not merge them by itself.`,
      cures: () => [combineMetaclasses(cls, sides)],
    }
  );
}

/** Any callable may be a metaclass, so this needs one that relies on the methods of `type`. */
function notAType(cls: ClassInfo, named: SyntaxNode | undefined, quoted: QuotedErrors): Detection | undefined {
  const metaclass = classAt(cls, named);
  const value = metaclass && classValueOf(metaclass);
  if (!metaclass || !value || isMetaclass(value) || hasUnknownAncestor(value) || value.mro.length > 1) return undefined;
  const passesClassOn = metaclass.scope.children.some(
    ({ function: fn, calls }) =>
      /^__(init|new)__$/.test(fn?.name ?? "") &&
      calls.some(({ text }) => /^super\(.*\)\.__(init|new)__\([^)]*[,*]/.test(text)),
  );
  const takesNoParts = !metaclass.methods.some(({ name }) => /^__(init|new)__$/.test(name));
  if (!passesClassOn && !takesNoParts) return undefined;
  const failure = traceOf(cls.model).failures.find(
    ({ node, problem }) =>
      problem.kind === "arguments" && (metaclass.node.contains(node) || node.contains(cls.nameNode)),
  );
  const error = quoted.find(({ text }) => /metaclass bases|object\b.* takes (no|exactly one)/.test(text));
  const foreseen: Verdict = { severity: "error", raises: cls.metaclassNode && "TypeError" };
  return {
    ...(failure ? failing(failure) : error ? { ...probably(error), isCertain: true } : foreseen),
    node: metaclass.nameNode,
    title: `the metaclass ${code(metaclass.name)} does not inherit from ${code("type")}`,
    message: `A metaclass is called with a class's name, bases and body. ${code("type")} builds a class from those, but ${code(metaclass.name)} inherits from ${code("object")}, which accepts none of them.`,
    cures: () => [inheritFromType(metaclass)],
  };
}

/** `ABCMeta` belongs to `abstractmethod-without-abc` unless its `register` is missed, and `type` is the default anyway. */
function ignored(cls: ClassInfo, assigned: SyntaxNode): Detection | undefined {
  const failure = lackOn(cls);
  const lacksRegister = failure?.problem.kind === "missing-attribute" && failure.problem.name === "register";
  const isStandard = /(^|\.)(ABCMeta|type)$/.test(assigned.text);
  if ((isStandard && !lacksRegister) || classValueOf(cls)?.metaclass) return undefined;
  // A `__call__` of the metaclass is there to decide what making an object does, as for a singleton.
  const metaclass = classAt(cls, assigned);
  const isMissed = metaclass?.scope.bindings.has("__call__") && constructionsOf(cls).some(({ trial }) => !trial);
  return {
    ...(failure ? failing(failure) : { severity: isMissed ? "error" : "advice" }),
    node: assigned.statement,
    title: `Python 3 ignores ${code("__metaclass__")}`,
    message: `That is Python 2's spelling. On Python 3 it is an ordinary class variable, so ${code(assigned)} plays no part in making ${code(cls.name)}.`,
    cures: () => [metaclassOnClassLine(cls, assigned)],
  };
}
