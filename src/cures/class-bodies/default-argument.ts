import { memberOf } from "../../interpreter/queries/classes";
import { type FunctionInfo, type Parameter, statementsOf } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { cutStatement, indentUnit, insertAtTop } from "../editing/statements";
import { insertAt } from "../edits";

/** The expression that stands in for each extra parameter; undefined where nothing does. */
type Defaults = Map<string, SyntaxNode | undefined>;

const IMMUTABLE = /^(none|true|false|integer|float|string|unary_operator|tuple)$/;

/** Merges overloads into the longest one. Undefined unless each shorter one is the longest with values filled in. */
export function defaultArgument(overloads: readonly FunctionInfo[]): Cure | undefined {
  const longest = overloads.reduce((best, fn) => (fn.positional.length >= best.positional.length ? fn : best));
  const shorter = overloads.filter((fn) => fn !== longest);
  const defaults: Defaults = new Map();
  if (!shorter.every((fn) => isSpecialCase(fn, longest, defaults))) return undefined;
  const extra = longest.positional.filter(({ name, defaultValue }) => defaults.has(name) && !defaultValue);
  if (extra.length === 0) return undefined;
  const spell = ({ name, annotation }: Parameter): string => {
    const value = defaults.get(name);
    return `${annotation ? " = " : "="}${value && isConstant(value) ? value.text : "None"}`;
  };
  // A default is evaluated once, so a list or anything computed has to be made in the body.
  const computed = extra.flatMap(({ name }) => {
    const value = defaults.get(name);
    return value && !isConstant(value)
      ? [`if ${name} is None:`, `${indentUnit(value.tree)}${name} = ${value.text}`]
      : [];
  });
  return {
    id: "default-argument",
    title: `one ${code(longest.name)} with a default argument`,
    summary: `Keep the longest ${code(longest.name)}, and make ${listOf(extra.map(({ name }) => code(name)))} optional.`,
    edits: [
      ...shorter.map(({ statement }) => cutStatement(statement)),
      ...extra.map((parameter) => insertAt(parameter.node.end, spell(parameter))),
      ...(computed.length > 0 ? [insertAtTop(longest.body, computed)] : []),
    ],
  };
}

function isConstant(value: SyntaxNode): boolean {
  return IMMUTABLE.test(value.type) && value.findAll("identifier").length === 0;
}

function isSpecialCase(fn: FunctionInfo, longest: FunctionInfo, defaults: Defaults): boolean {
  const isPrefix = fn.parameters.every(({ node }, index) => node.text === longest.parameters[index]?.node.text);
  const extra = longest.positional.slice(fn.positional.length).map(({ name }) => name);
  if (!isPrefix || extra.length === 0) return false;
  const matcher = new Matcher(extra, defaults);
  const passed = delegatedArguments(fn);
  const matches = passed ? matcher.matchDelegation(passed, longest) : matcher.matchBodies(fn, longest);
  return matches && extra.every((name) => defaults.has(name));
}

/** For a body that is only `self.__init__(...)`: those arguments. */
function delegatedArguments(fn: FunctionInfo): readonly SyntaxNode[] | undefined {
  const [only, another] = workOf(fn);
  const call = another ? undefined : only?.children[0];
  return call?.child("function")?.text === `${fn.positional[0]?.name}.${fn.name}` ? argumentsOf(call) : undefined;
}

function workOf(fn: FunctionInfo): SyntaxNode[] {
  return statementsOf(fn).filter(({ type }) => type !== "pass_statement");
}

class Matcher {
  constructor(
    private readonly extra: readonly string[],
    private readonly defaults: Defaults,
  ) {}

  matchDelegation(passed: readonly SyntaxNode[], longest: FunctionInfo): boolean {
    const parameters = longest.positional.slice(1);
    const matchesArgument = ({ nameNode }: Parameter, index: number): boolean => this.match(passed[index], nameNode);
    return passed.length === parameters.length && parameters.every(matchesArgument);
  }

  /** An attribute that only the longest one sets gets None. */
  matchBodies(fn: FunctionInfo, longest: FunctionInfo): boolean {
    const unmatched = workOf(fn);
    const targetOf = (statement: SyntaxNode): string | undefined => statement.children[0]?.child("left")?.text;
    for (const general of workOf(longest)) {
      const index = unmatched.findIndex((special) => targetOf(special) === targetOf(general));
      const [special] = index < 0 ? [] : unmatched.splice(index, 1);
      if (special ? !this.match(special, general) : !this.leaveOut(general, longest)) return false;
    }
    return unmatched.length === 0;
  }

  private leaveOut(general: SyntaxNode, { owner }: FunctionInfo): boolean {
    const assignment = general.children[0];
    const name = assignment?.child("right")?.text ?? "";
    const hasClassDefault = owner && memberOf(owner, assignment?.child("left")?.child("attribute")?.text ?? "");
    return (
      assignment?.type === "assignment" && this.extra.includes(name) && !hasClassDefault && this.fill(name, undefined)
    );
  }

  private match(special: SyntaxNode | undefined, general: SyntaxNode): boolean {
    if (!special) return false;
    const isVariable = general.type === "identifier" && general.field !== "attribute";
    if (isVariable && this.extra.includes(general.text)) {
      const needsBody = /\bself\b|\n/.test(special.text) || special.type === "assignment";
      return !needsBody && this.fill(general.text, special);
    }
    if (special.type !== general.type || skeletonOf(special) !== skeletonOf(general)) return false;
    return general.children.every((child, index) => this.match(special.children[index], child));
  }

  private fill(name: string, value: SyntaxNode | undefined): boolean {
    if (!this.defaults.has(name)) this.defaults.set(name, value);
    return this.defaults.get(name)?.text === value?.text;
  }
}

/** A node's own text, with a hole for each child. */
function skeletonOf(node: SyntaxNode): string {
  const starts = [node.start, ...node.children.map(({ end }) => end)];
  const pieces = starts.map((start, index) => node.tree.text.slice(start, node.children[index]?.start ?? node.end));
  return node.type === "string" ? pieces.join("\0") : pieces.join("\0").replace(/\s+/g, "");
}
