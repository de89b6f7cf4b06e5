import { removeListItem } from "../../cures/signatures";
import { isNameFor } from "../../intent/names";
import { countArguments, findMisfit } from "../../python/calls";
import type { ClassInfo } from "../../python/classes";
import { nameError } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import { hasReceiverName } from "../../python/method-needs";
import type { Model } from "../../python/model";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { errorOf, errorOnInstance, holdsData, misfitOf, takesPeer } from "./shared/fitting";

type Verdict = Pick<Detection, "severity" | "raises" | "message">;

/** A call that is handed `self`, `cls`, or the very object that it is called on. */
interface Suspect {
  readonly model: Model;
  readonly call: SyntaxNode;
  readonly callee: SyntaxNode;
  readonly argument: SyntaxNode;
  /** What the call is made on, relative to that argument. */
  readonly target: "same" | "super" | "other";
}

const MAY_NAME_OBJECT = new Set(["identifier", "attribute", "keyword_argument"]);
const SHIFTS = "and every argument after it moves along by one";

export default {
  id: "self-passed-twice",
  *detect(model): Iterable<Detection> {
    if (model.classes.length === 0) return;
    for (const call of model.calls) {
      const suspect = suspectIn(model, call);
      const verdict = suspect && judge(suspect);
      if (!suspect || !verdict) continue;
      const { argument } = suspect;
      yield {
        ...verdict,
        node: argument,
        failsAt: call,
        title: `${code(argument)} does not belong among these arguments`,
        cures: () => [
          {
            id: "drop-argument",
            title: `drop ${code(argument)} from the call`,
            summary: "Python passes a method's first argument itself, so the call leaves it out.",
            edits: [removeListItem(argument)],
          },
        ],
      };
    }
  },
} satisfies Detector;

function suspectIn(model: Model, call: SyntaxNode): Suspect | undefined {
  const given = argumentsOf(call);
  const callee = call.child("function");
  if (!callee || !given.some(({ type }) => MAY_NAME_OBJECT.has(type))) return undefined;
  const object = callee.child("object") ?? callee;
  const isSuper = object.child("function")?.text === "super";
  const receiver = isSuper ? call.scope.enclosingMethod?.positional[0]?.name : object.text;
  const argument = given.find(({ text }) => text === receiver || (text === "self=self" && receiver === "self"));
  // `self.__class__(self)` makes a new object, so its argument is not its receiver.
  if (argument && callee.child("attribute")?.text !== "__class__") {
    return { model, call, callee, argument, target: isSuper ? "super" : "same" };
  }
  return given[0]?.text === "self" ? { model, call, callee, argument: given[0], target: "other" } : undefined;
}

function judge(suspect: Suspect): Verdict | undefined {
  const { model, call, argument, target } = suspect;
  const reached = model.calleeOf(call);
  if (argument !== argumentsOf(call)[0] || argument.type === "keyword_argument") {
    return reached?.implicit === 1 ? judgeMisplaced(suspect, reached.fn) : undefined;
  }
  if (!reached) return target === "super" ? judgeOutsideBase(suspect) : undefined;
  const { fn, implicit } = reached;
  // A placeholder's signature says nothing about the override that will run.
  const isPlaceholder = fn.isStub && target !== "super" && fn.body.findAll("raise_statement").length > 0;
  if (!fn.owner || !fn.keepsSignature || isPlaceholder) return undefined;
  if (argument.type === "identifier" && model.resolve(argument).status === "unbound")
    return judgeOutsideMethod(suspect, fn);
  if (implicit === 0) return fn.kind === "staticmethod" ? judgeStatic(call, fn) : undefined;
  const [receiver] = fn.positional;
  if (!receiver || !hasReceiverName(receiver) || misfitOf(fn, call, 0)) return undefined;
  const misfit = misfitOf(fn, call, 1);
  if (misfit) return { severity: "error", raises: errorOf(fn, misfit), message: `${explain(suspect)}.` };
  return target === "other" || takesPeer(fn) ? undefined : judgeShifted(suspect, fn, fn.owner);
}

function explain({ callee, argument, target }: Suspect): string {
  const call = code(`${callee.text}(...)`);
  return target === "other" || callee.type === "identifier"
    ? `${call} already fills in the first parameter, so ${code(argument)} is one argument too many`
    : `${call} already passes ${code(argument.child("value") ?? argument)} for you. Written out as well, it arrives twice`;
}

function judgeOutsideMethod({ call, argument }: Suspect, fn: FunctionInfo): Verdict | undefined {
  const isInClass = call.scope.enclosingClass !== undefined;
  if (isInClass || fn.model.hasStarImport || argument.text !== "self" || misfitOf(fn, call, 0)) return undefined;
  const message = "`self` is the name of a method's first parameter. It exists only inside that method.";
  return { severity: "error", raises: nameError("self"), message };
}

/** Anywhere but first, or as `self=self`, it is the mistake only if the call fits without it. */
function judgeMisplaced(suspect: Suspect, fn: FunctionInfo): Verdict | undefined {
  const { call, argument } = suspect;
  const [receiver] = fn.positional;
  const misfit = receiver && hasReceiverName(receiver) && fn.keepsSignature ? misfitOf(fn, call, 1) : undefined;
  const given = countArguments(call, 1);
  const without =
    argument.type === "keyword_argument"
      ? { ...given, keywords: given.keywords.filter((name) => name !== "self") }
      : countArguments(call, 0);
  if (!misfit || findMisfit(fn.parameters, without)) return undefined;
  return { severity: "error", raises: errorOf(fn, misfit), message: `${explain(suspect)}.` };
}

function judgeStatic(call: SyntaxNode, fn: FunctionInfo): Verdict | undefined {
  const misfit = misfitOf(fn, call, -1) ? undefined : misfitOf(fn, call, 0);
  const message = `${code(fn.name)} is a staticmethod: it takes only its own arguments, with no \`self\` or \`cls\`.`;
  return misfit && { severity: "error", raises: errorOf(fn, misfit), message };
}

/** Defaults or `*args` let the call through either way, so the parameter that it lands in has to tell. */
function judgeShifted(suspect: Suspect, fn: FunctionInfo, owner: ClassInfo): Verdict | undefined {
  const { call, target } = suspect;
  const next = fn.positional[1];
  const second = argumentsOf(call)[1];
  const isForwarded = target === "super" && call.scope.enclosingMethod?.name === fn.name;
  if (!next) return isForwarded ? { severity: "error", message: `${explain(suspect)}, ${SHIFTS}.` } : undefined;
  const onInstance = fn
    .usesOf(next.name)
    .flatMap((use) => (use.field !== "object" && errorOnInstance(use, owner)) || []);
  const raises = second?.type === "list_splat" && !next.defaultValue ? "TypeError" : onInstance[0];
  const isMisplaced = holdsData(next) || second?.text === next.name || onInstance.length > 0;
  if (!isMisplaced && (!isForwarded || isNameFor("relative", next.name))) return undefined;
  return { severity: "error", raises, message: `${explain(suspect)}: it lands in ${code(next.name)}, ${SHIFTS}.` };
}

/** `super().method(self)` where the paste does not define the base's method. */
function judgeOutsideBase(suspect: Suspect): Verdict | undefined {
  const { call, callee } = suspect;
  const caller = call.scope.enclosingMethod;
  const owner = caller?.owner;
  const name = callee.child("attribute")?.text ?? "";
  if (!owner || name === "__new__" || owner.isMetaclass || owner.lookup(name, owner)) return undefined;
  const bases = owner.mro.flatMap((cls) => cls.bases).filter(({ kind }) => kind !== "class");
  const paths = bases.map((base) => (base.kind === "external" ? base.path : "?"));
  const isMixedIn = owner.subclasses.some((cls) => cls.bases.length > 1);
  const verdict = isMixedIn ? undefined : judgeKnownBase(suspect, owner, name, paths);
  if (verdict || caller.name !== name) return verdict;
  return { severity: "advice", message: `${explain(suspect)}, ${SHIFTS}.` };
}

function judgeKnownBase(suspect: Suspect, owner: ClassInfo, name: string, paths: string[]): Verdict | undefined {
  const twice = explain(suspect);
  const hasMore = argumentsOf(suspect.call).length > 1;
  if (name !== "__init__") {
    const isBuiltIn = paths.every((path) => path.startsWith("builtins."));
    const fails = isBuiltIn && hasMore && (paths.length > 0 || name.startsWith("__"));
    return fails ? { severity: "error", raises: "TypeError", message: `${twice}.` } : undefined;
  }
  if (!owner.isOpaque) return { severity: "error", raises: "TypeError", message: `${twice}.` };
  if (paths.includes("threading.Thread")) {
    return { severity: "error", raises: "AssertionError", message: `${twice}, and \`Thread\` takes it for \`group\`.` };
  }
  const isException = paths.length > 0 && paths.every((path) => /^builtins\.\w*(Exception|Error)$/.test(path));
  if (!isException || owner.lookup("__str__")) return undefined;
  return { severity: "error", message: `${twice}, and becomes part of the exception's message.` };
}
