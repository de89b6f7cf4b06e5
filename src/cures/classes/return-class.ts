import { type Application, applicationsOf } from "../../interpreter/queries/decorators";
import { pathAt } from "../../interpreter/queries/expressions";
import { type Layer, layerApplied } from "../../interpreter/queries/layers";
import type { ClassInfo } from "../../python/classes";
import { isConditional } from "../../python/flow";
import { type FunctionInfo, returnedExpressionsOf } from "../../python/functions";
import { argumentsOf, assignedTo, callTaking, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { prependParameter } from "../editing/signatures";
import { deleteLine, insertAbove } from "../editing/statements";
import { argumentTexts, replaceArguments } from "../editing/wrappers";
import { replace } from "../edits";

/** The `super(Cls, self)` that has this name as its first argument. */
export function superCallOf(name: SyntaxNode): SyntaxNode | undefined {
  const call = callTaking(name);
  return call?.child("function")?.text === "super" && argumentsOf(call)[0] === name ? call : undefined;
}

export function bareSuper(cls: ClassInfo): Cure {
  const names = cls.body.findAll("identifier").filter(({ text }) => text === cls.name);
  return {
    id: "bare-super",
    title: "super() with no arguments",
    summary: `${code("super()")} finds the real class by itself, whatever the name ${code(cls.name)} holds.`,
    edits: names.flatMap((name) => superCallOf(name) ?? []).map((call) => replaceArguments(call, [])),
  };
}

/** Every use of this decorator, provided that each is on a class. */
export function classApplicationsOf(layer: Layer): Application[] | undefined {
  const { model } = layer.fn;
  const applications = applicationsOf(model).filter(({ call }) => layerApplied(model, call) === layer);
  return applications.every(({ target }) => target.kind === "class") ? applications : undefined;
}

/** For a wrapper that makes one new object on each call: it can wrap `__init__`, and the class itself comes back. */
export function wrapInit(layer: Layer, fn: FunctionInfo): Cure | undefined {
  const [call, another] = layer.wrappers.find((wrapper) => wrapper.fn === fn)?.calls ?? [];
  const [result, otherResult] = returnedExpressionsOf(fn);
  const [returned] = returnedExpressionsOf(layer.fn);
  if (!call || another || !result || otherResult || !returned || fn.isLambda || isConditional(call)) return undefined;
  const instance = assignedTo(call);
  const isReturned = result === call || (instance?.type === "identifier" && instance.text === result.text);
  if (!isReturned || !classApplicationsOf(layer) || returned.text !== fn.name) return undefined;
  if (instance && !fn.scope.bindings.has(instance.text)) return undefined;

  const cls = layer.parameter.name;
  const self = instance?.text ?? freshLocal(fn, "self");
  const original = freshLocal(layer.fn, "original_init");
  const wraps = fn.decorations.find(({ callee }) => pathAt(fn.model, callee) === "functools.wraps")?.factoryCall;
  const owners = layer.fn.usesOf(fn.name).filter(({ field }) => field === "object");
  return {
    id: "return-class",
    title: "return the class",
    summary: `Let ${code(fn.name)} wrap ${code("__init__")} instead of the whole class, and return ${code(cls)} itself.`,
    edits: [
      insertAbove(fn.statement, [`${original} = ${cls}.__init__`, ""]),
      ...(wraps ? [replaceArguments(wraps, [original])] : []),
      prependParameter(fn, self),
      replace(call.statement, `${original}(${[self, ...argumentTexts(call)].join(", ")})`),
      ...[...new Set([result.statement, ...fn.scope.returns])].filter((one) => one !== call.statement).map(deleteLine),
      ...owners.map((owner) => replace(owner, cls)),
      insertAbove(returned.statement, [`${cls}.__init__ = ${fn.name}`]),
      replace(returned, cls),
    ],
  };
}
