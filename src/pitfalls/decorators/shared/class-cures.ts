import type { Cure } from "../../../cures/cure";
import { replace } from "../../../cures/edits";
import { freshLocal } from "../../../cures/naming";
import { prependParameter } from "../../../cures/signatures";
import { deleteLine, insertAbove } from "../../../cures/statements";
import { argumentTexts, replaceArguments } from "../../../cures/wrappers";
import { ClassInfo } from "../../../python/classes";
import type { Wrapper } from "../../../python/decorator-shapes";
import type { Decorator } from "../../../python/decorator-uses";
import { isConditional } from "../../../python/flow";
import { argumentsOf, type SyntaxNode } from "../../../python/syntax";
import { bareUsesOf } from "../../../python/usage";
import { assignedTo, callTaking } from "../../../python/value-flow";
import { code } from "../../../wording";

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

export function decoratesOnlyClasses({ applications }: Decorator): boolean {
  return applications.every(({ target }) => target instanceof ClassInfo);
}

/** For a wrapper that makes one new object on each call: it can wrap `__init__`, and the class itself comes back. */
export function wrapInit(decorator: Decorator, { fn, calls }: Wrapper): Cure | undefined {
  const { layer } = decorator;
  const [call, another] = calls;
  const [result, otherResult] = fn.returnedValues;
  const [returned] = layer.fn.returnedValues;
  if (!call || another || !result || otherResult || !returned || fn.isLambda || isConditional(call)) return undefined;
  const instance = assignedTo(call);
  const isReturned = result === call || (instance?.type === "identifier" && instance.text === result.text);
  if (!isReturned || !decoratesOnlyClasses(decorator) || returned.text !== fn.name) return undefined;
  if (instance && !fn.scope.bindings.has(instance.text)) return undefined;

  const cls = layer.parameter.name;
  const self = instance?.text ?? freshLocal(fn, "self");
  const original = freshLocal(layer.fn, "original_init");
  const wraps = fn.decoratedWith("functools.wraps")?.factoryCall;
  const owners = bareUsesOf(fn).filter(({ field }) => field === "object");
  return {
    id: "return-class",
    title: "return the class",
    summary: `Let ${code(fn.name)} wrap ${code("__init__")} instead of the whole class, and return ${code(cls)} itself.`,
    edits: [
      insertAbove(fn.statement, [`${original} = ${cls}.__init__`, ""]),
      ...(wraps ? [replaceArguments(wraps, [original])] : []),
      prependParameter(fn, self),
      replace(call.statement, `${original}(${[self, ...argumentTexts(call)].join(", ")})`),
      ...(instance ? [deleteLine(result.statement)] : []),
      ...owners.map((owner) => replace(owner, cls)),
      insertAbove(returned.statement, [`${cls}.__init__ = ${fn.name}`]),
      replace(returned, cls),
    ],
  };
}
