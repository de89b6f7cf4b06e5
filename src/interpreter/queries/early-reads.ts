import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { type Binding, firstBinding, type Scope } from "../../python/scopes";
import { type SyntaxNode, stringValue } from "../../python/syntax";
import type { Call, Event, Failure } from "../events";
import { traceOf } from "../interpret";
import { callStackOf, framesOf } from "../trace";
import { isOpaque } from "../values";
import { functionAt, knownValuesAt } from "./expressions";
import { failedReadsOf } from "./missing-names";

/** A class statement or an `@` line, or a function that it runs, reads a name that is bound only afterwards. */
export interface EarlyRead {
  readonly failure: Failure;
  readonly node: SyntaxNode;
  /** The first binding of the name: the class itself, or something below it. */
  readonly binding: Binding;
  /** The definition that is running, with its decorators. */
  readonly statement: SyntaxNode;
  /** The class that is being defined, if the name is its own. */
  readonly ownClass: ClassInfo | undefined;
  /** The calls of the paste's functions that lead from the statement to the read. Empty if the statement reads it itself. */
  readonly calls: readonly Call[];
  /** The part of the statement that makes the first of those calls, or else the read. */
  readonly site: SyntaxNode;
  /** The class's body is still running. A class decorator or a hook such as `__set_name__` comes after it. */
  readonly isDuringBody: boolean;
}

export function earlyReadsOf(model: Model): readonly EarlyRead[] {
  return model.once(findEarlyReads);
}

function findEarlyReads(model: Model): EarlyRead[] {
  return [...failedReadsOf(model).values()].flatMap((failure) => earlyReadAt(model, failure) ?? []);
}

function earlyReadAt(model: Model, failure: Failure): EarlyRead | undefined {
  const { node } = failure;
  const binding = bindingAround(node);
  if (!binding) return undefined;
  const stack = callStackOf(failure).filter(({ trigger }) => trigger !== "trial");
  const isBesideBinding = ({ scope }: SyntaxNode): boolean =>
    scope.enclosingFunction === binding.scope.enclosingFunction;
  const site = [node, ...stack.map((call) => call.node)].find(isBesideBinding);
  const statement = site && definitionAround(site, binding);
  if (!site || !statement || binding.activeFrom < statement.end) return undefined;
  const depth = stack.findLastIndex((call) => call.node === site) + 1;
  const calls = stack
    .slice(0, site === node ? 0 : depth)
    .filter(({ fn }) => fn)
    .reverse();
  const cls = model.classAt(statement.child("definition") ?? statement);
  const ownClass = cls?.nameNode === binding.node ? cls : undefined;
  // `class Button(Button)` means an import that the paste left out.
  if (ownClass?.baseNodes.some(({ text }) => text.split(/[.[]/)[0] === ownClass.name)) return undefined;
  // A metaclass or a helper often tests first whether the class exists. A decorator is there to register its target.
  if (site.type !== "decorator" && calls[0] && isUnderUnknownTest(model, failure, calls)) return undefined;
  const isDuringBody = framesOf(failure).some((frame) => frame.scope === cls?.scope);
  return { failure, node, binding, statement, ownClass, calls, site, isDuringBody };
}

/** The binding that the read would find if it came later. A nested class's name is bound in the outer class. */
function bindingAround(node: SyntaxNode): Binding | undefined {
  const name = node.scope.mangle(node.text);
  for (let scope: Scope | undefined = node.scope; scope; scope = scope.parent) {
    const binding = firstBinding(scope, name);
    const isOwnName = binding?.kind === "class" && binding.node.statement.contains(node);
    if (binding && (scope.kind !== "class" || isOwnName)) return binding;
  }
  return undefined;
}

/** The class or decorated function, in the binding's own scope, whose definition holds this node. */
function definitionAround(site: SyntaxNode, { scope }: Binding): SyntaxNode | undefined {
  for (let node: SyntaxNode | undefined = site; node && node !== scope.node; node = node.parent) {
    if ((node.type === "class_definition" || node.type === "decorator") && node.scope === scope) return node.statement;
  }
  return undefined;
}

/** Whether one of these calls came to the failure through a condition or a loop that we could not follow. */
function isUnderUnknownTest(model: Model, failure: Failure, calls: readonly Call[]): boolean {
  if (failure.certainty === "certain") return false;
  const isUnknownTest = (event: Event): boolean => {
    if (event.kind === "branch") return event.isTrue === undefined;
    if (event.kind !== "use" || event.how !== "iterate") return false;
    return isOpaque(event.value) || (event.value.kind === "container" && event.value.entries.isOpen);
  };
  const isInHandler = [failure, ...calls.slice(1)].some(({ node }) => node.closest("except_clause"));
  const before = traceOf(model).events.slice(calls[0]?.index, failure.index);
  return isInHandler || before.some((event) => isUnknownTest(event) && calls.some(({ body }) => body === event.frame));
}

/** The function that the statement names: for `@factory(...)` the factory, though it is its result that runs. */
export function helperBehind({ site, calls: [first] }: EarlyRead): FunctionInfo | undefined {
  const callee = site.type === "decorator" ? site.children[0]?.child("function") : undefined;
  return first?.fn && (functionAt(first.fn.model, callee) ?? first.fn);
}

/** The bare `@name.register` of a `singledispatchmethod` that reads the annotation around this node, even a quoted one. */
export function registrationReading(model: Model, node: SyntaxNode): Decoration | undefined {
  const { statement } = node;
  const fn = model.functionAt(statement.child("definition") ?? statement);
  if (!fn?.parameters.find(({ annotation }) => annotation)?.annotation?.contains(node)) return undefined;
  return fn.decorations.find(({ expression }) =>
    knownValuesAt(model, expression).some(
      (value) => value.kind === "library-function" && value.path === "functools.singledispatchmethod().register",
    ),
  );
}

/** The annotations in a class's definition that name it, and that Python does not evaluate where they stand. */
export function postponedOwnNames(cls: ClassInfo): SyntaxNode[] {
  const { model, name, node } = cls;
  const isOwnName = (part: SyntaxNode): boolean =>
    part.type === "string" ? stringValue(part) === name : part.text === name && part.field !== "attribute";
  if (firstBinding(node.scope, name)?.node !== cls.nameNode) return [];
  return node
    .findAll("type")
    .filter(({ scope, parent }) => scope === cls.scope && !parent?.closest("type"))
    .flatMap((annotation) => [...annotation.findAll("identifier"), ...annotation.findAll("string")])
    .filter((part) => isOwnName(part) && (part.type === "string" || model.annotationTiming(part) !== "at-once"));
}
