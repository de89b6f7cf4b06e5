import { traceOf } from "../interpreter/interpret";
import { type Application, applicationsOf, libraryOf } from "../interpreter/queries/decorators";
import { pathAt } from "../interpreter/queries/expressions";
import { lacksBase } from "../interpreter/queries/outside-bases";
import { callsOfValue } from "../interpreter/queries/uses";
import { pathOf } from "../interpreter/values";
import type { Decoration } from "../python/decorations";
import { FunctionInfo, isStarred } from "../python/functions";
import type { Model } from "../python/model";
import { argumentsOf, callOf, type SyntaxNode, stringValue } from "../python/syntax";
import type { Rule, RuleCondition } from "./format";
import { rulesFor, usualPath } from "./libraries";
import { matches, matchesAny } from "./patterns";

/** One `@` line, as it was applied. */
type Line = Application & { readonly decoration: Decoration };

/** A library's rule that an `@` line breaks. */
export interface Breach {
  readonly rule: Rule;
  readonly decoration: Decoration;
  /** The name that a condition found: an attribute, a parameter, a class or a variable. */
  readonly subject: string | undefined;
  /** The expression that raises, if that is not the line itself. */
  readonly failsAt: SyntaxNode | undefined;
}

type Evidence = Partial<Pick<Breach, "subject" | "failsAt">>;
type Conditions = Required<Omit<RuleCondition, "quoted">>;
type Check<Wanted> = (wanted: Wanted, line: Line, fn: FunctionInfo) => Evidence | boolean | undefined;

/** What each key of a rule's `when` asks of a decorated function. */
const CHECKS: { readonly [Key in keyof Conditions]: Check<Conditions[Key]> } = {
  named: (pattern, _line, fn) => matches(pattern, fn.name),
  // Beneath a wrapper, it is the wrapper that the library sees.
  isAsync: (wanted, line, fn) => isHandedBare(line) && fn.isAsync === wanted,
  isMethod: (wanted, _line, fn) => !!fn.owner === wanted,
  isClass: () => false,
  lacksBase: (base, _line, { owner }) => !!owner && lacksBase(owner, base) && { subject: owner.name },
  parameters: (names, _line, fn) => names.every((name, index) => matches(name, fn.positional[index]?.name ?? "")),
  lacksAnnotation: (_wanted, line, fn) => isHandedBare(line) && unannotatedOption(fn),
  lacksParameter: (finder, line, fn) => isHandedBare(line) && unmatchedName(finder, line.decoration, fn),
  receives: (pattern, { target }) => matches(`${pattern}()`, pathOf(target) ?? ""),
  stackedWith: (patterns, _line, fn) => fn.decorations.some((other) => matchesAny(patterns, pathOfLine(other))),
  pasteHas: (patterns, _line, { model }) => [...model.once(decoratorPaths)].some((path) => matchesAny(patterns, path)),
  pasteMakes: (pattern, _line, fn) => variableHolding(pattern, fn),
  pasteUses: (names, _line, { model }) => names.some((name) => model.attributesNamed(name).length > 0),
  pasteLacks: (names, _line, { model }) => names.every((name) => model.attributesNamed(name).length === 0),
  reads: (pattern, { result }, { model }) => {
    const read = traceOf(model)
      .eventsOn(result)
      .find((event) => event.kind === "get" && matches(pattern, event.name) && !hasAssigned(model, event.name));
    return read?.kind === "get" && { subject: read.name, failsAt: read.node };
  },
  neverUsed: (attributes, { decoration }, fn) =>
    decoration.above.every((line) => libraryOf(line)?.returns === "target") &&
    mentionsOf(fn).every((mention) => isIdle(mention, attributes)),
  isCalled: (_wanted, { result }, { model }) => {
    const call = callsOfValue(model, result).find(({ trigger }) => trigger === "call");
    return call && { failsAt: call.node };
  },
};

/** The rules whose conditions the code meets. A rule that waits for a quoted error is among them. */
export function breachesOf(model: Model): Breach[] {
  const lines = new Map<Decoration, Line>();
  for (const application of applicationsOf(model)) {
    const { decoration } = application;
    if (decoration && !lines.has(decoration)) lines.set(decoration, { ...application, decoration });
  }
  return [...lines.values()].filter(hasRightParentheses).flatMap((line) =>
    rulesFor(pathOfLine(line.decoration)).flatMap((rule) => {
      const evidence = evidenceFor(rule.when, line);
      return evidence ? { rule, decoration: line.decoration, subject: undefined, failsAt: undefined, ...evidence } : [];
    }),
  );
}

/** Otherwise the decorator was never applied, which is another pitfall. */
function hasRightParentheses({ decoration }: Line): boolean {
  return libraryOf(decoration)?.usage !== (decoration.factoryCall ? "bare" : "factory");
}

function evidenceFor({ quoted: _, ...conditions }: RuleCondition, line: Line): Evidence | undefined {
  const { target } = line.decoration;
  if (!(target instanceof FunctionInfo)) return conditions.isClass && {};
  const evidence: Evidence = {};
  for (const [key, wanted] of Object.entries(conditions)) {
    const found = (CHECKS[key as keyof Conditions] as Check<unknown>)(wanted, line, target);
    if (!found) return undefined;
    Object.assign(evidence, found);
  }
  return evidence;
}

export function pathOfLine({ model, callee }: Decoration): string {
  return usualPath(pathAt(model, callee) ?? "");
}

function decoratorPaths({ functions }: Model): Set<string> {
  return new Set(functions.flatMap(({ decorations }) => decorations.map(pathOfLine)));
}

function isHandedBare({ target, definition }: Line): boolean {
  return target.kind === "function" && target.fn === definition;
}

function hasAssigned(model: Model, attribute: string): boolean {
  return model.attributesNamed(attribute).some(({ mode }) => mode !== "load");
}

function unannotatedOption({ parameters, owner }: FunctionInfo): Evidence | undefined {
  // `self` outside a class is another pitfall.
  if (!owner && parameters[0]?.name === "self") return undefined;
  const bare = parameters.slice(owner ? 2 : 1).find(({ annotation }) => !annotation);
  return bare && { subject: bare.name };
}

function unmatchedName(finder: string, { factoryCall }: Decoration, fn: FunctionInfo): Evidence | undefined {
  if (!factoryCall || fn.parameters.some(isStarred)) return undefined;
  const text = stringValue(argumentsOf(factoryCall)[0]) ?? "";
  const names = [...text.matchAll(new RegExp(finder, "g"))].map(([, name]) => name);
  const subject = names.find((name) => fn.parameters.every((parameter) => parameter.name !== name));
  return subject ? { subject } : undefined;
}

/** The variable of the module that holds an object of this class by the time that the function is defined. */
function variableHolding(pattern: string, { model, node }: FunctionInfo): Evidence | undefined {
  const binding = traceOf(model)
    .ofKind("bind")
    .find(
      (event) =>
        event.holder?.scope === model.module &&
        event.node.end < node.start &&
        matches(`${pattern}()`, usualPath(pathOf(event.value) ?? "")),
    );
  return binding && { subject: binding.name };
}

/** Goes by the name alone, so that code which never ran counts too. */
function mentionsOf({ model, owner, name }: FunctionInfo): SyntaxNode[] {
  const asAttribute = owner ? model.attributesNamed(name).map(({ node }) => node) : [];
  return [...model.references.filter(({ text }) => text === name), ...asAttribute];
}

/** It only reads some other attribute, or names one of these without calling it. */
function isIdle({ field, parent }: SyntaxNode, attributes: readonly string[]): boolean {
  if (field !== "object" || !parent) return false;
  const isDropped = !callOf(parent) && parent.parent?.type === "expression_statement";
  return isDropped || !matchesAny(attributes, parent.child("attribute")?.text ?? "");
}
