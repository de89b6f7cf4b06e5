import type { FunctionInfo, Parameter } from "./functions";
import { argumentsOf, type SyntaxNode } from "./syntax";

/** What a call has to fit: a `def`, or the `__init__` that `@dataclass` writes. */
export type Signature = Pick<FunctionInfo, "name" | "qualifiedName" | "parameters" | "positional">;

export type Misfit =
  | { readonly kind: "too-many"; readonly given: number; readonly keywordOnlyGiven: number }
  | { readonly kind: "missing"; readonly parameters: readonly Parameter[] }
  | { readonly kind: "unexpected-keyword" | "given-twice"; readonly name: string };

/** The arguments of a call, as syntax or as values. */
interface Given<Argument> {
  readonly positional: readonly Argument[];
  readonly keywords: ReadonlyMap<string, Argument>;
  /** A `*x` or `**x` brings an unknown number more. */
  readonly hasMorePositional: boolean;
  readonly hasMoreKeywords: boolean;
}

interface Match<Argument> {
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

/** Whether a call with these arguments may get past the parameters. */
export function fits({ parameters }: Pick<Signature, "parameters">, given: Given<unknown>): boolean {
  return !matchArguments(parameters, given).misfit;
}

/** So many positional arguments, of which nothing else is known. */
export function positionalArguments(count: number): Given<undefined> {
  return {
    positional: new Array(Math.max(0, count)).fill(undefined),
    keywords: new Map(),
    hasMorePositional: false,
    hasMoreKeywords: false,
  };
}

/** The arguments that are written in a call, behind the `implicit` ones that Python would put in front. */
export function writtenArguments(call: SyntaxNode, implicit: number): Given<SyntaxNode | undefined> {
  const nodes = argumentsOf(call);
  const ofType = (type: string): SyntaxNode[] => nodes.filter((node) => node.type === type);
  const positional = nodes.filter(({ type }) => !/^(keyword_argument|list_splat|dictionary_splat)$/.test(type));
  return {
    positional: [...positionalArguments(implicit).positional, ...positional],
    keywords: new Map(ofType("keyword_argument").map((node) => [node.child("name")?.text ?? "", node])),
    hasMorePositional: ofType("list_splat").length > 0,
    hasMoreKeywords: ofType("dictionary_splat").length > 0,
  };
}
