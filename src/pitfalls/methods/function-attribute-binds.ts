// class Report:
//     key = lambda row: row[0]
// Report().key(row)    # <lambda>() takes 1 positional argument but 2 were given

import { wrapInStaticmethod } from "../../cures/methods/binders";
import { isMeantAsMethod } from "../../intent/parameters";
import { unwantedReceiver } from "../../intent/shifts";
import type { AttributeRead, Call, Variable } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { hasOutsideBase } from "../../interpreter/objects/types";
import { entryCallOf } from "../../interpreter/queries/arguments";
import { isOpaqueClass } from "../../interpreter/queries/classes";
import { lookUpBefore } from "../../interpreter/queries/member-uses";
import { assignedExpressionOf } from "../../interpreter/queries/methods";
import { wrappingsOf } from "../../interpreter/queries/wrappers";
import { type ClassValue, pathOf } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict, verdictOn } from "../failures";

/** Standard functions that are written in Python, and so bind. Built-in ones such as `len` do not. */
const PYTHON_FUNCTIONS =
  /^(json\.(dumps|loads)|os\.path\.(basename|dirname|splitext|join)|copy\.copy|textwrap\.(dedent|shorten|indent)|shlex\.quote|urllib\.parse\.(quote|quote_plus|unquote|urlparse|urljoin)|statistics\.(mean|median)|re\.(escape|match|search|fullmatch|findall|compile))$/;

export default {
  id: "function-attribute-binds",
  *detect(model): Iterable<Detection> {
    if (model.classes.length === 0) return;
    for (const call of traceOf(model).ofKind("call")) {
      const read = lookUpBefore(model, entryCallOf(call));
      const expression = read?.member && assignedExpressionOf(read.member);
      if (!expression || read.object.kind !== "instance" || read.member?.owner.kind !== "class") continue;
      const verdict = call.fn ? judge(call, call.fn, read) : judgeStandard(model, call, read.object.type);
      if (verdict) yield describe(expression, read.name, verdict);
    }
    for (const binding of traceOf(model).ofKind("bind")) {
      const expression = isTrap(model, binding) && assignedExpressionOf(binding);
      if (expression) yield describe(expression, binding.name, { severity: "advice" });
    }
  },
} satisfies Detector;

function judge(call: Call, fn: FunctionInfo, { member }: AttributeRead): Verdict | undefined {
  if (member?.value.kind !== "function" || member.owner.kind !== "class") return undefined;
  // A wrapper that stands in for a method is meant to bind as that method did.
  const wrapsMethod = wrappingsOf(fn.model).some(
    ({ standIn, definition }) => standIn === member.value && definition?.positional[0]?.name === "self",
  );
  const shift =
    !wrapsMethod && call.certainty !== "doubtful" && !isMeantAsMethod(fn, member.owner) && unwantedReceiver(call);
  return shift ? verdictOn(shift.sign) : undefined;
}

/** None of those functions accepts an arbitrary object in front of its arguments. */
function judgeStandard(model: Model, call: Call, cls: ClassValue): Verdict | undefined {
  const path = pathOf(call.target) ?? "";
  // `str.lower` binds too, which is just what a subclass of `str` wants.
  const binds =
    PYTHON_FUNCTIONS.test(path) || (/^builtins\.str\.(?!maketrans)[a-z]+$/.test(path) && !hasOutsideBase(cls));
  const isStoredPlain = lookUpBefore(model, call)?.member?.value === call.target;
  if (!binds || !isStoredPlain || !call.arguments.positional.some(({ node }) => node)) return undefined;
  const failure = traceOf(model).failureAt(call.node, "arguments");
  return failure ? failing(failure) : { ...goingWrong(call), raises: "TypeError", failsAt: call.node };
}

/** Nothing uses it yet, and its first parameter, if it has one, is never treated as an object with attributes. */
function isTrap(model: Model, { value, name, frame }: Variable): boolean {
  const cls = frame.builtClass;
  if (!cls?.cls || value.kind !== "function" || isDunder(name) || model.attributesNamed(name).length > 0) return false;
  if (isOpaqueClass(cls.cls) || cls.fields || isMeantAsMethod(value.fn, cls)) return false;
  if (cls.attributes.get(name)?.value !== value) return false;
  const [first] = value.fn.parameters;
  const uses = first ? value.fn.usesOf(first.name) : [];
  return !first || (first.kind !== "varargs" && uses.length > 0 && uses.every(({ field }) => field !== "object"));
}

function describe(expression: SyntaxNode, name: string, verdict: Verdict): Detection {
  return {
    ...verdict,
    node: expression,
    title: `stored on a class, ${code(name)} becomes a method`,
    message: `Python treats any plain function on a class like one defined there with \`def\`. Called on an object, ${code(expression)} receives that object as an extra first argument.`,
    cures: () => [wrapInStaticmethod(expression)],
  };
}
