// def Dog():              # a function, whose inner `def`s are local to it
//     def bark(self): ...
// class Puppy(rex): ...   # an object, where a class belongs

import { defToClass, inheritFromClass, reachIntoModule } from "../../cures/classes/class-statement";
import { isMeantAsClass } from "../../intent/uncalled-classes";
import { traceOf } from "../../interpreter/interpret";
import { writtenCallsOf } from "../../interpreter/queries/functions";
import { failuresOver } from "../../interpreter/queries/uses";
import { valuesOfProblem } from "../../interpreter/trace";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

const MODULE_AS_BASE = /module(\.__init__)?\(\) takes at most 2 arguments/;

export default {
  id: "not-a-class",
  supersedes: ["method-outside-class"],
  *detect(model, quoted): Iterable<Detection> {
    for (const fn of model.functions) if (isMeantAsClass(fn)) yield describeDef(fn);
    yield* calledModules(model, quoted);
    for (const cls of model.classes) {
      for (const base of cls.baseNodes) {
        const detection = objectAsBase(cls, base) ?? moduleAsBase(cls, base, quoted);
        if (detection) yield detection;
      }
    }
  },
} satisfies Detector;

function describeDef(fn: FunctionInfo): Detection {
  const { model } = fn;
  const calls = writtenCallsOf(fn);
  const refused = traceOf(model).failures.find(({ problem }) =>
    problem.kind === "arguments"
      ? problem.call.fn === fn
      : valuesOfProblem(problem).some((value) => value.kind === "function" && value.fn === fn),
  );
  const undecorated = traceOf(model).failures.find(({ node }) =>
    fn.decorations.some((line) => line.node.contains(node)),
  );
  const failure = undecorated ?? refused ?? calls.flatMap(({ result }) => failuresOver(model, result))[0];
  return {
    ...(failure
      ? failing(failure)
      : {
          severity: "error",
          raises: calls.length > 0 ? undefined : raisesWhenUsed(fn),
          condition: calls.length > 0 ? undefined : `when ${code(fn.name)} is used as a class`,
        }),
    node: fn.nameNode,
    title: `${code(fn.name)} is a function, not a class`,
    message: undecorated
      ? `${code("def")} makes a function, and its decorator works only on a class.`
      : `${code("def")} makes a function. The ${code("def")}s inside it are local to it, and ${code(`${fn.name}()`)} gives ${code("None")}, not an object.`,
    cures: () => [defToClass(fn)],
  };
}

/** `def Dog(Animal)` wants an argument. Otherwise it depends on how the result is used. */
function raisesWhenUsed({ positional }: FunctionInfo): string | undefined {
  return positional.length > 0 ? "TypeError" : undefined;
}

function objectAsBase({ model }: ClassInfo, base: SyntaxNode): Detection | undefined {
  const failure = traceOf(model).failureAt(base, "not-a-class");
  if (!failure) return undefined;
  const { value } = failure.problem;
  // A decorator has replaced the class, or `def` was written for `class`. Both are reported where they happen.
  const isClassName = base.type === "identifier" && model.resolve(base).bindings.some(({ kind }) => kind === "class");
  if (isClassName || (value.kind === "function" && isMeantAsClass(value.fn))) return undefined;
  const cls = value.kind === "instance" ? value.type.cls : undefined;
  const what = cls ? `an object of ${code(cls.name)}` : value.kind === "function" ? "a function" : "an object";
  return describeBase(base, what, failing(failure), cls?.path);
}

/** `import Animal` gives the module, also where the file holds a class of the same name. */
function moduleAsBase({ model }: ClassInfo, base: SyntaxNode, quoted: QuotedErrors): Detection | undefined {
  const bindings = base.type === "identifier" ? model.resolve(base).bindings : [];
  if (bindings.some(({ kind }) => kind !== "import")) return undefined;
  const isModule = bindings.length > 0 && bindings.every(({ node }) => node.statement.type === "import_statement");
  const error = quoted.find(({ message }) => MODULE_AS_BASE.test(message));
  const verdict: Verdict | undefined = isModule
    ? { severity: "error", raises: "TypeError: module() takes at most 2 arguments (3 given)" }
    : error && probably(error);
  if (!verdict || base.text === "object") return undefined;
  const name = base.text.split(".").at(-1) ?? "";
  return describeBase(
    base,
    `${isModule ? "" : "probably "}a module`,
    verdict,
    /^([A-Z]|datetime$)/.test(name) ? `${base.text}.${name}` : undefined,
  );
}

/** `import Dog`, then `Dog()`. A module can be made callable, so this takes the asker's error. */
function* calledModules(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  const error = findQuoted(quoted, { kind: "not-callable", owner: "module" });
  if (!error) return;
  const isImported = (name: SyntaxNode): boolean =>
    model.resolve(name).bindings.some(({ node }) => node.statement.type === "import_statement");
  const calls = model.references.filter((name) => callOf(name) && isImported(name));
  const [first] = calls;
  if (!first) return;
  yield {
    ...probably(error),
    isCertain: true,
    node: first,
    title: `${code(first)} is a module, not a class`,
    message: `${code(`import ${first.text}`)} gives the whole file, also where that holds a class or function of the same name. A module cannot be called.`,
    cures: () => [
      reachIntoModule(
        first,
        calls.filter(({ text }) => text === first.text),
      ),
    ],
  };
}

function describeBase(base: SyntaxNode, what: string, verdict: Verdict, className: string | undefined): Detection {
  return {
    ...verdict,
    node: base,
    title: `${code(base)} is ${what}, not a class`,
    message:
      "A class can inherit only from classes. Given anything else, Python calls that thing's type with the new class's name, bases and body, which is why it complains of arguments.",
    cures: () => [className ? inheritFromClass(base, className) : undefined],
  };
}
