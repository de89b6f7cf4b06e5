import { alternativeConstructors, type Overload } from "../../cures/alternative-constructors";
import type { Cure } from "../../cures/cure";
import { defaultArgument } from "../../cures/default-argument";
import { cutStatement, deleteLine } from "../../cures/statements";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { bareUsesOf } from "../../python/usage";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { errorOf, misfitOf } from "./shared/fitting";

export default {
  id: "duplicate-constructor",
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      if ((cls.scope.bindings.get("__init__")?.length ?? 0) < 2 || mayKeepEveryDefinition(cls)) continue;
      const inits = cls.methods.filter((fn) => fn.name === "__init__" && isPlainDefinition(fn, cls));
      const [first] = inits;
      const last = inits.at(-1);
      if (first && last && first !== last && !bareUsesOf(first)[0]) yield describe(cls, inits, first, last);
      else yield* overloadsWithBodies(cls);
    }
  },
} satisfies Detector;

/** A metaclass's `__prepare__` supplies the body's namespace, which then sees each `def` and may keep them all. */
function mayKeepEveryDefinition({ mro, model }: ClassInfo): boolean {
  return mro.some(({ metaclassNode }) => {
    if (!metaclassNode) return false;
    const metaclass = model.valueOf(metaclassNode);
    if (metaclass.kind === "class") return !!metaclass.cls.lookup("__prepare__");
    return !["abc.ABCMeta", "builtins.type"].includes(model.pathOf(metaclassNode) ?? "");
  });
}

/** `typing.overload` taken for real overloading: the definitions under it have bodies that are meant to run. */
function* overloadsWithBodies(cls: ClassInfo): Iterable<Detection> {
  const inits = cls.methods.filter(({ name }) => name === "__init__");
  const marks = inits.flatMap((fn) => (fn.isStub ? [] : (fn.decoratedWith("typing.overload") ?? [])));
  const last = inits.at(-1);
  if (!marks[0] || !last) return;
  const isAllMarked = marks.at(-1)?.target === last;
  const failsAt = isAllMarked ? undefined : cls.model.callsOf(last).find((call) => misfitOf(last, call, 1));
  if (!isAllMarked && !failsAt) return;
  yield {
    severity: "error",
    node: marks[0].node,
    failsAt,
    title: `${code(marks[0].node)} does not give ${code(cls.name)} several constructors`,
    message:
      "`overload` only describes signatures to a type checker. A body under it never runs, and the last `def __init__` replaces the others.",
    raises: isAllMarked ? "NotImplementedError" : "TypeError",
    cures: () => [
      {
        id: "drop-overload",
        title: "drop `@overload`",
        summary: "Remove the decorator, so that the definitions can be merged.",
        edits: marks.map(({ node }) => deleteLine(node)),
      },
    ],
  };
}

/** Under an `if`, or under `@overload` and its like, a second definition is deliberate. */
function isPlainDefinition(fn: FunctionInfo, cls: ClassInfo): boolean {
  return fn.statement.parent === cls.body && fn.decorations.length === 0;
}

function describe(cls: ClassInfo, inits: FunctionInfo[], first: FunctionInfo, last: FunctionInfo): Detection {
  const { model } = cls;
  const calls = model.callsOf(last).filter((call) => model.calleeOf(call)?.implicit === 1);
  const intended = new Map(calls.map((call) => [call, intendedBy(call, inits) ?? last]));
  const misdirected = calls.filter((call) => intended.get(call) !== last);
  const failing = misdirected.find((call) => misfitOf(last, call, 1));
  const misfit = failing && misfitOf(last, failing, 1);
  const isUncalled = calls.every((call) => cls.node.contains(call)) && signatureOf(first) !== signatureOf(last);
  const overloads = inits.map((fn): Overload => ({ fn, calls: calls.filter((call) => intended.get(call) === fn) }));
  return {
    severity: misdirected.length > 0 || isUncalled ? "error" : "advice",
    node: last.nameNode,
    failsAt: failing,
    title: "a second `__init__` replaces the first",
    message: `Python has no overloading: \`def\` just assigns a name, and the last assignment wins. The \`__init__\` on line ${model.lineOf(first.node)} is gone by the time ${code(cls.name)} exists.`,
    raises: misfit
      ? errorOf(last, misfit)
      : isUncalled && !takesAsMany(first, last)
        ? "TypeError"
        : errorInBody(last, misdirected[0]),
    condition: isUncalled ? `when ${code(cls.name)} is called with the arguments of the first one` : undefined,
    cures: () => [defaultArgument(inits), alternativeConstructors(cls, overloads) ?? dropEarlier(inits, misdirected)],
  };
}

/** What the surviving `__init__` raises on arguments that fit it in number, but not in type. */
function errorInBody(last: FunctionInfo, call: SyntaxNode | undefined): string | undefined {
  const uses = call ? last.positional.slice(1).flatMap(({ name }) => last.usesOf(name)) : [];
  const use = uses.find(
    ({ field, parent }) => field === "object" || (field === "value" && parent?.type === "subscript"),
  );
  return use && (use.field === "object" ? "AttributeError" : "TypeError");
}

function signatureOf({ parameters }: FunctionInfo): string {
  return parameters.map(({ node }) => node.text).join();
}

function takesAsMany(first: FunctionInfo, last: FunctionInfo): boolean {
  const required = last.positional.filter(({ defaultValue }) => !defaultValue).length;
  return required <= first.positional.length && first.positional.length <= last.positional.length;
}

/** The definition that a language with overloading would pick. */
function intendedBy(call: SyntaxNode, inits: readonly FunctionInfo[]): FunctionInfo | undefined {
  const fitting = inits.filter((fn) => !misfitOf(fn, call, 1));
  const scores = fitting.map((fn) => typeAgreement(fn, call));
  return fitting[scores.lastIndexOf(Math.max(...scores))];
}

/** How well the arguments suit the annotations, and the methods that the body calls on the parameters. */
function typeAgreement(fn: FunctionInfo, call: SyntaxNode): number {
  const scores = argumentsOf(call).map((argument, index) => {
    const parameter = fn.positional[index + 1];
    const value = fn.model.valueOf(argument);
    const type = value.kind === "literal" ? value.type : value.kind === "instance" ? value.cls.name : undefined;
    if (!parameter || !type) return 0;
    const wanted = parameter.annotation?.text.toLowerCase() ?? typeFromUse(fn, parameter.name);
    if (!wanted) return 0;
    return wanted.includes(type.toLowerCase()) || (type === "int" && wanted === "float") ? 1 : -1;
  });
  return scores.reduce((sum: number, score) => sum + score, 0);
}

function typeFromUse(fn: FunctionInfo, name: string): string | undefined {
  for (const { parent, field } of fn.usesOf(name)) {
    const attribute = field === "object" ? parent?.child("attribute")?.text : undefined;
    if (/^(split|strip|partition|lower|upper)$/.test(attribute ?? "")) return "str";
    if (/^(get|items|keys)$/.test(attribute ?? "")) return "dict";
    if (field === "value" && parent?.child("subscript")?.type === "string") return "dict";
    if (attribute && fn.owner?.instanceStores(attribute)[0]) return fn.owner.name.toLowerCase();
  }
  return undefined;
}

function dropEarlier(inits: readonly FunctionInfo[], misdirected: readonly SyntaxNode[]): Cure | undefined {
  if (misdirected.length > 0) return undefined;
  return {
    id: "drop-earlier",
    title: "keep only the last `__init__`",
    summary: "The earlier one never runs, so removing it changes nothing.",
    edits: inits.slice(0, -1).map(({ statement }) => cutStatement(statement)),
  };
}
