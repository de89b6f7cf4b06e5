import type { RuleCondition } from "../../libraries/format";
import { countPassed, usualPath } from "../../libraries/libraries";
import { matches, matchesAny } from "../../libraries/patterns";
import type { Decoration } from "../../python/decorations";
import { FunctionInfo, isStarred } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, callOf, keywordArgument, type SyntaxNode, stringValue } from "../../python/syntax";
import { traceOf } from "../interpret";
import { pathOf, type Value } from "../values";
import { errorOnCount } from "./arguments";
import { type Application, libraryOf } from "./decorators";
import { pathAt } from "./expressions";
import { lacksBase } from "./outside-bases";
import { callsOfValue } from "./uses";

/** One `@` line, as it was applied. */
export type Line = Application & { readonly decoration: Decoration };

/** What a condition found out, for the rule's texts and its cure. */
export interface Evidence {
  /** An attribute, a parameter, a class or a variable. */
  readonly subject?: string;
  /** The expression that raises, if that is not the line itself. */
  readonly failsAt?: SyntaxNode;
  readonly raises?: string;
  /** The decorator's argument that is at fault. */
  readonly argument?: SyntaxNode;
}

type Conditions = Required<Omit<RuleCondition, "quoted" | "isOnClass" | "argumentCount" | "hasArgument">>;
type Check<Wanted> = (wanted: Wanted, line: Line, fn: FunctionInfo) => Evidence | boolean | undefined;

/** What each key of a rule's `when` asks of a decorated function. */
const CHECKS: { readonly [Key in keyof Conditions]: Check<Conditions[Key]> } = {
  named: (pattern, _line, fn) => matches(pattern, fn.name),
  // Beneath a wrapper, it is the wrapper that the library sees.
  isAsync: (wanted, line, fn) => isHandedBare(line) && fn.isAsync === wanted,
  isMethod: (wanted, _line, fn) => !!fn.owner === wanted,
  lacksBase: (base, _line, { owner }) => !!owner && lacksBase(owner, base) && { subject: owner.name },
  parameters: (names, _line, fn) => names.every((name, index) => matches(name, fn.positional[index]?.name ?? "")),
  hasNoParameters: (_wanted, line, { parameters, owner }) =>
    isHandedBare(line) && parameters.map(({ name }) => name).join() === (owner ? "self" : ""),
  misfits: (_wanted, line, fn) => isHandedBare(line) && misfitOf(line.decoration, fn),
  hasStrayKeyword: (_wanted, line, fn) => isHandedBare(line) && strayKeyword(line.decoration, fn),
  repeatsName: (_wanted, { decoration }, { model }) => model.once(repeatedNames).get(decoration),
  refusesKeyword: (keyword, line, { parameters }) =>
    isHandedBare(line) && parameters.every(({ name, node }) => name !== keyword && !node.text.startsWith("**")),
  returnsNothing: (_wanted, _line, fn) => endsWithNoResult(fn),
  hidesImport: (_wanted, { result }, fn) => readMeantForModule(result, fn),
  lacksAnnotation: (_wanted, line, fn) => isHandedBare(line) && unannotatedOption(fn),
  lacksParameter: (finder, line, fn) => isHandedBare(line) && unmatchedName(finder, line.decoration, fn),
  receives: (pattern, { target }) => matches(`${pattern}()`, pathOf(target) ?? ""),
  stackedWith: (patterns, _line, fn) => fn.decorations.some((other) => matchesAny(patterns, pathOfLine(other))),
  pasteHas: (patterns, _line, { model }) => hasDecorator(model, patterns),
  pasteHasNo: (patterns, _line, { model }) => !hasDecorator(model, patterns),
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

/** Undefined unless every condition holds. */
export function evidenceFor(when: RuleCondition, line: Line): Evidence | undefined {
  const { quoted: _, isOnClass, argumentCount, hasArgument, ...conditions } = when;
  const { target, factoryCall } = line.decoration;
  const given = factoryCall && argumentsOf(factoryCall);
  if (argumentCount !== undefined && given?.length !== argumentCount) return undefined;
  const evidence = hasArgument ? matchingArgument(hasArgument, given ?? []) : {};
  if (!(target instanceof FunctionInfo)) return isOnClass && evidence;
  if (isOnClass || !evidence) return undefined;
  for (const [key, wanted] of Object.entries(conditions)) {
    const found = (CHECKS[key as keyof Conditions] as Check<unknown>)(wanted, line, target);
    if (!found) return undefined;
    Object.assign(evidence, found);
  }
  return evidence;
}

function matchingArgument(pattern: string, given: readonly SyntaxNode[]): Evidence | undefined {
  for (const argument of given) {
    const match = new RegExp(pattern).exec(argument.text);
    if (match) return { argument, subject: match[1] };
  }
  return undefined;
}

function strayKeyword({ factoryCall }: Decoration, { parameters }: FunctionInfo): Evidence | undefined {
  const given = factoryCall ? argumentsOf(factoryCall) : [];
  const keywords = given.flatMap((argument) => argument.child("name")?.text ?? []);
  const subject = keywords.find((keyword) => parameters.every(({ name }) => name !== keyword));
  return subject ? { subject } : undefined;
}

/** Two functions that only share their `def` name are another pitfall. */
function repeatedNames({ functions }: Model): Map<Decoration, Evidence> {
  const repeated = new Map<Decoration, Evidence>();
  const wasSpelledOut = new Map<string, boolean>();
  for (const fn of functions) {
    for (const decoration of fn.decorations) {
      const { factoryCall, callee } = decoration;
      const first = factoryCall && argumentsOf(factoryCall).find(({ type }) => type !== "keyword_argument");
      const naming = factoryCall && (keywordArgument(factoryCall, "name") ?? first);
      const subject = naming ? stringValue(naming) : fn.name;
      if (!subject || (factoryCall && keywordArgument(factoryCall, "guild"))) continue;
      // A variable that is assigned again holds another object, with names of its own.
      if ((fn.statement.scope.bindings.get(callee.child("object")?.text ?? "")?.length ?? 0) > 1) continue;
      const key = `${fn.statement.parent?.start} ${callee.text} ${subject}`;
      if (wasSpelledOut.has(key) && (naming || wasSpelledOut.get(key))) repeated.set(decoration, { subject });
      wasSpelledOut.set(key, !!naming);
    }
  }
  return repeated;
}

/** A body that ends in `raise`, `pass` or `...` is meant to refuse, or is still to be written. */
export function endsWithNoResult({ returnedValues, body }: FunctionInfo): boolean {
  const last = body.children.at(-1);
  return returnedValues.length === 0 && !!last && !/^(raise\b|pass$|\.\.\.$)/.test(last.text);
}

export function pathOfLine({ model, callee }: Decoration): string {
  return usualPath(pathAt(model, callee) ?? "");
}

function hasDecorator(model: Model, patterns: readonly string[]): boolean {
  return [...model.once(decoratorPaths)].some((path) => matchesAny(patterns, path));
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

/** A `self` too many or too few is another pitfall. */
function misfitOf(decoration: Decoration, fn: FunctionInfo): Evidence | undefined {
  const library = libraryOf(decoration);
  const isRenamed = library?.takesNameFirst && decoration.factoryCall && argumentsOf(decoration.factoryCall).length > 0;
  const count = library && !isRenamed ? countPassed(library, fn.name) : undefined;
  const takesSelf = fn.positional[0]?.name === "self";
  if (count === undefined || takesSelf !== !!fn.owner || takesSelf === !!library?.neverBinds) return undefined;
  const raises = errorOnCount(fn, count + (takesSelf ? 1 : 0));
  return raises ? { subject: String(count), raises } : undefined;
}

/** The attributes of the library's own object are read in `@` lines, as in `@roll.error`. */
function readMeantForModule(result: Value, { model, name, node }: FunctionInfo): Evidence | undefined {
  if (node.scope !== model.module || model.module.bindings.get(name)?.[0]?.kind !== "import") return undefined;
  const read = traceOf(model)
    .eventsOn(result)
    .find((event) => event.kind === "get" && !event.node.closest("decorator"));
  return read?.kind === "get" ? { subject: read.name, failsAt: read.node } : undefined;
}

function unannotatedOption({ parameters, owner }: FunctionInfo): Evidence | undefined {
  // `self` outside a class is another pitfall.
  if (!owner && parameters[0]?.name === "self") return undefined;
  const bare = parameters.slice(owner ? 2 : 1).find(({ annotation }) => !annotation);
  return bare && { subject: bare.name };
}

function unmatchedName(finder: string, { factoryCall }: Decoration, fn: FunctionInfo): Evidence | undefined {
  if (!factoryCall || fn.parameters.some(isStarred)) return undefined;
  const texts = argumentsOf(factoryCall).flatMap((argument) => stringValue(argument) ?? []);
  const found = texts.flatMap((text) => [...text.matchAll(new RegExp(finder, "g"))]);
  const names = found.map(([, name]) => name?.replaceAll("-", "_"));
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
