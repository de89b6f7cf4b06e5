import type { FunctionInfo, Parameter } from "./functions";
import { argumentsOf, type SyntaxNode } from "./syntax";

/** What a call has to fit: a `def`, or the `__init__` that `@dataclass` writes. */
export type Signature = Pick<FunctionInfo, "name" | "qualifiedName" | "parameters" | "positional">;

export interface Arguments {
  readonly positional: number;
  readonly keywords: readonly string[];
  /** A `*x` or `**x` brings an unknown number more. */
  readonly hasStar: boolean;
  readonly hasDoubleStar: boolean;
}

export type Misfit =
  | { readonly kind: "too-many"; readonly given: number; readonly keywordOnlyGiven: number }
  | { readonly kind: "missing"; readonly parameters: readonly Parameter[] }
  | { readonly kind: "unexpected-keyword" | "given-twice"; readonly name: string };

/** Counts the arguments of a call, plus the `implicit` ones in front. */
export function countArguments(call: SyntaxNode, implicit: number): Arguments {
  const nodes = argumentsOf(call);
  const keywords = nodes.flatMap((node) => (node.type === "keyword_argument" ? (node.child("name")?.text ?? []) : []));
  const stars = nodes.filter((node) => node.type === "list_splat").length;
  const doubleStars = nodes.filter((node) => node.type === "dictionary_splat").length;
  const positional = implicit + nodes.length - keywords.length - stars - doubleStars;
  return { positional, keywords, hasStar: stars > 0, hasDoubleStar: doubleStars > 0 };
}

export function positionalArguments(count: number): Arguments {
  return { positional: count, keywords: [], hasStar: false, hasDoubleStar: false };
}

/** The arguments of a call, as syntax or as values. */
export interface Given<Argument> {
  readonly positional: readonly Argument[];
  readonly keywords: ReadonlyMap<string, Argument>;
  /** A `*x` or `**x` brings an unknown number more. */
  readonly hasMorePositional: boolean;
  readonly hasMoreKeywords: boolean;
}

export interface Match<Argument> {
  /** Why the arguments certainly do not fit. Undefined if they may. */
  readonly misfit: Misfit | undefined;
  readonly byParameter: ReadonlyMap<Parameter, Argument>;
  /** What goes to `*args` and `**kwargs`. */
  readonly extraPositional: readonly Argument[];
  readonly extraKeywords: readonly (readonly [string, Argument])[];
}

/** Which parameter gets which argument. Misfits are looked for in CPython's order. */
export function matchArguments<Argument>(parameters: readonly Parameter[], given: Given<Argument>): Match<Argument> {
  const positional = parameters.filter(({ kind }) => kind === "positional" || kind === "positional-only");
  const byParameter = new Map<Parameter, Argument>();
  const extraPositional: Argument[] = [];
  const extraKeywords: [string, Argument][] = [];
  const match = (misfit: Misfit | undefined): Match<Argument> => ({
    misfit,
    byParameter,
    extraPositional,
    extraKeywords,
  });
  given.positional.forEach((argument, index) => {
    const parameter = positional[index];
    if (parameter) byParameter.set(parameter, argument);
    else extraPositional.push(argument);
  });
  for (const [name, argument] of given.keywords) {
    const named = parameters.find(
      (one) => one.name === name && (one.kind === "positional" || one.kind === "keyword-only"),
    );
    if (!named && !parameters.some(({ kind }) => kind === "kwargs")) return match({ kind: "unexpected-keyword", name });
    if (named && byParameter.has(named)) return match({ kind: "given-twice", name });
    if (named) byParameter.set(named, argument);
    else extraKeywords.push([name, argument]);
  }
  const keywordOnly = parameters.filter(({ kind }) => kind === "keyword-only");
  if (extraPositional.length > 0 && !parameters.some(({ kind }) => kind === "varargs")) {
    const keywordOnlyGiven = keywordOnly.filter((one) => byParameter.has(one)).length;
    return match({ kind: "too-many", given: given.positional.length, keywordOnlyGiven });
  }
  if (given.hasMoreKeywords) return match(undefined);
  for (const group of given.hasMorePositional ? [keywordOnly] : [positional, keywordOnly]) {
    const missing = group.filter((one) => !byParameter.has(one) && !one.defaultValue);
    if (missing.length > 0) return match({ kind: "missing", parameters: missing });
  }
  return match(undefined);
}

/** The same where only the number of arguments is known. */
export function findMisfit(parameters: readonly Parameter[], given: Arguments): Misfit | undefined {
  return matchArguments(parameters, {
    positional: new Array(Math.max(0, given.positional)).fill(true),
    keywords: new Map(given.keywords.map((name) => [name, true])),
    hasMorePositional: given.hasStar,
    hasMoreKeywords: given.hasDoubleStar,
  }).misfit;
}
