import { isReceiverName } from "../../python/class-bodies";
import type { Fact } from "./facts";
import { canSee, chainOf, isScope, kindOf, type OpenBlock } from "./open-block";
import type { Usage } from "./usage";

/** One way to place a statement: in `block`, after ending the `closed` ones. */
interface Placement {
  readonly fact: Fact;
  readonly block: OpenBlock;
  /** Innermost first. */
  readonly closed: readonly OpenBlock[];
  readonly usage: Usage;
}

interface Context extends Placement {
  readonly chain: readonly OpenBlock[];
  /** The function, class or module that would run the statement. */
  readonly scope: OpenBlock;
}

/** The cost of a syntax error. Other costs say how surprising a placement is, from 1 (a little) to about 10. */
const INVALID = 50;
const FOLLOWS: Readonly<Record<string, RegExp>> = {
  elif: /^(?:if|elif)$/,
  else: /^(?:if|elif|for|while|except)$/,
  except: /^(?:try|except)$/,
  finally: /^(?:try|except|else)$/,
};
const LEAVES_BLOCK = /^(?:return|raise|continue|break|pass)$/;
const ATTRIBUTE_TARGET = /^(\w+)\._{0,2}(\w+)[\w.]* ?= /;
const LOOP = /^(?:for|while)$/;

export function costOf(placement: Placement): number {
  const chain = chainOf(placement.block);
  const context = { ...placement, chain, scope: chain.find(isScope) ?? placement.block };
  const byKind = placement.fact.name === undefined ? statementCost : definitionCost;
  return syntaxCost(context) + nameCost(context) + spacingCost(context) + flowCost(context) + byKind(context);
}

function syntaxCost({ fact, block, closed, chain, scope }: Context): number {
  const previous = block.last?.kind ?? "";
  if (closed.some(({ last }) => last?.kind === "try")) return INVALID;
  const clause = Object.hasOwn(FOLLOWS, fact.kind) ? FOLLOWS[fact.kind] : undefined;
  if (clause) return clause.test(previous) ? (LOOP.test(previous) ? 2 : 0) : INVALID;
  if (previous === "try" || (fact.kind === "case") !== (kindOf(block) === "match")) return INVALID;
  if (/^(?:return|yield|nonlocal|global)$/.test(fact.kind) && kindOf(scope) !== "def") return INVALID;
  if (fact.lines.some(awaits) && !scope.header?.lines.at(-1)?.text.startsWith("async")) return 10;
  const isInLoop = chain.slice(0, chain.indexOf(scope)).some((open) => LOOP.test(kindOf(open)));
  if (/^(?:break|continue)$/.test(fact.kind) && !isInLoop) return INVALID;
  return LEAVES_BLOCK.test(previous) || (fact.kind === "docstring" && previous !== "") ? 12 : 0;
}

function awaits({ tokens }: Fact["lines"][number]): boolean {
  return tokens.some(({ text }) => text === "await");
}

/** People use names where they exist, and seldom use a function or class from inside itself. */
function nameCost({ fact, closed, chain, scope, usage }: Context): number {
  let cost = 0;
  for (const name of new Set(fact.reads)) {
    // `@retry(self.tries)` on a method is a common mistake, and no sign that the method is nested.
    if (fact.role === "method" && isReceiverName(name)) continue;
    const around = chain.find(({ header }) => header?.name === name);
    if (around && !around.names.has(name)) cost += selfReferenceCost(fact, around, scope);
    else if (usage.bound.has(name) && !canSee(chain, name)) {
      cost += closed.some((block) => block.names.has(name) && kindOf(block) === "def") ? 7 : 4;
    }
  }
  const ownName = kindOf(scope) === "def" ? scope.header?.name : undefined;
  const isOwnMethod = ownName !== undefined && fact.attributes.includes(ownName);
  return cost + (isOwnMethod && !fact.reads.includes("super") && !fact.reads.includes("self") ? 2 : 0);
}

function selfReferenceCost(fact: Fact, around: OpenBlock, scope: OpenBlock): number {
  const isCall = fact.calls.includes(around.header?.name ?? "");
  if (kindOf(around) === "def") return fact.kind === "return" && !isCall ? 10 : 3;
  if (fact.kind === "class") return 8;
  if (around === scope) return fact.blanksBefore === 0 ? 1 : 2.5;
  return fact.kind === "return" || fact.reads.includes("self") ? 0 : isCall ? 2 : 1;
}

/** Blank lines survive the loss of indentation, and mostly come where blocks end. */
function spacingCost({ fact, block, closed, scope, usage }: Context): number {
  if (!usage.hasBlankLines) return 0;
  const endsScope = closed.some(isScope);
  if (fact.blanksBefore > 1) return kindOf(block) === "module" ? 0 : 6;
  if (fact.blanksBefore === 0) {
    if (!endsScope) return 0;
    return kindOf(scope) === "module" ? 4 : kindOf(scope) === "class" && fact.name === undefined ? 1 : 0.5;
  }
  if (!isScope(block)) return 2.5;
  if (kindOf(block) === "module") return endsScope && usage.usesTwoBlanks ? 1.5 : 0;
  return kindOf(block) === "def" ? (endsScope ? 1 : 2) : 0;
}

/** Whether a statement stays in an `if`, a loop or a `with`: bodies are short, unless they go on using their own names. */
function flowCost({ fact, block, closed, chain, scope }: Context): number {
  if (Object.hasOwn(FOLLOWS, fact.kind)) return closed.length * 0.1;
  let cost = 0;
  for (const open of closed.filter((one) => !isScope(one))) {
    const isOnlyBoundThere = (name: string): boolean =>
      open.names.has(name) &&
      !chainOf(open)
        .slice(1)
        .some(({ names }) => names.has(name));
    if (fact.reads.some((name) => open.header?.binds.includes(name))) cost += 4;
    else if (/^(?:if|for|while|with)$/.test(kindOf(open)) && fact.reads.some(isOnlyBoundThere))
      cost += kindOf(open) === "with" ? 0.5 : 3;
    else if (carriesOn(fact, open)) cost += 1;
  }
  for (const open of chain.slice(0, chain.indexOf(scope))) {
    cost += fact.kind === "return" && LOOP.test(kindOf(open)) ? 1.5 : 0.6;
  }
  const isGuardExit = kindOf(block) === "if" && /^(?:raise|continue|break)$/.test(fact.kind);
  // Counting belongs in a loop, and so keeps the statement before it there too.
  const countsInLoop = LOOP.test(kindOf(block)) && /^[\w.]+ ?[-+*/]=/.test(fact.lines[0]?.text ?? "");
  return cost - (isGuardExit ? 1 : countsInLoop ? 1.3 : 0);
}

/** Setting the attribute that the `if` tested, or one more attribute in a run of them. */
function carriesOn(fact: Fact, open: OpenBlock): boolean {
  const [target, previous] = [fact, open.last].map((one) => ATTRIBUTE_TARGET.exec(one?.lines[0]?.text ?? ""));
  if (!target || LOOP.test(kindOf(open))) return false;
  const isTested = kindOf(open) === "if" && open.header?.lines[0]?.text.includes(target[2] ?? "");
  return isTested || (kindOf(open) !== "if" && target[1] === previous?.[1]);
}

function statementCost({ fact, block, closed, scope, usage }: Context): number {
  const afterMethod = block.last?.kind === "def";
  if (kindOf(scope) === "class") {
    if (fact.kind === "del") return -1;
    if (fact.kind !== "assign") return 5;
    const isPlainName = fact.binds.length > 0;
    return isPlainName ? (afterMethod ? 1 : 0) : 3;
  }
  const isMember = (name: string): boolean =>
    /^__\w+__$/.test(name) || (usage.attributes.has(name) && !usage.reads.has(name));
  if (closed.some((open) => kindOf(open) === "class") && fact.kind === "assign" && fact.binds.some(isMember)) return 4;
  if (fact.kind === "import" && kindOf(scope) !== "module") return 3;
  if (/^if __name__/.test(fact.lines[0]?.text ?? "") && kindOf(block) !== "module") return 10;
  // A function is not left before it has used the one that it has just defined.
  return closed.filter((open) => kindOf(open) === "def" && open.last?.kind === "def").length * 1.5;
}

function definitionCost({ fact, block, scope, usage }: Context): number {
  const [inClass, inFunction, inModule] = homeCosts(fact, usage);
  const home = kindOf(scope) === "class" ? inClass : kindOf(scope) === "def" ? inFunction : inModule;
  const isInNestedClass = scope.depth > 1 && kindOf(scope) === "class";
  const nesting = isInNestedClass ? (scope.names.has(fact.name ?? "") ? 2 : 0.3) : 0;
  return home + (isScope(block) ? 0 : 2) + nesting;
}

/** What it costs to put a definition in a class, in a function and in the module. */
function homeCosts(fact: Fact, usage: Usage): [number, number, number] {
  const name = fact.name ?? "";
  const [isReturned, isAttribute, isRead] = [
    usage.returned.has(fact),
    usage.attributes.has(name),
    usage.reads.has(name),
  ];
  if (fact.kind === "class")
    return isReturned ? [4, 0, 1] : isAttribute || fact.name === "Meta" ? [0, 4, 1] : [4, 4, 0];
  if (fact.role === "wrapper") return [6, 0, 6];
  if (isReturned) return fact.role === "method" ? [1.5, 0, 6] : [3, 0, 3];
  if (fact.role === "method") return isRead && !isAttribute ? [0, 3, 5] : [0, 7, 7];
  if (fact.role === "class") return isRead && !isAttribute ? [1.5, 2, 0] : [0, 5, 4];
  if (isAttribute) return [0, 5, 3];
  return usage.usedEarly.has(fact) ? [0, 3, 1] : [1, 3, 0];
}
