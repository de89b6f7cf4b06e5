// class Printer:
//     def show(self, text): ...
//     def show(self, text, times): ...    # replaces the first
// Printer().show("hi")    # show() missing 1 required positional argument: 'times'

import { defaultArgument } from "../../cures/class-bodies/default-argument";
import type { Cure } from "../../cures/cure";
import { asListener, dropEarlier, mergeBodies, renameDefinition } from "../../cures/methods/duplicates";
import { haveSameParameters, intendedBy, mayKeepEveryDefinition, ownParameters } from "../../intent/overloads";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { actualCallsOf, entryCallOf, errorOnCount, signOfWrongArguments } from "../../interpreter/queries/arguments";
import { applicationsOf, libraryOf } from "../../interpreter/queries/decorators";
import { definitionOf } from "../../interpreter/queries/functions";
import { isLibraryCallback, keepsOnePerName } from "../../interpreter/queries/library-decorators";
import { isNamedOutright } from "../../interpreter/queries/library-demands";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Verdict, verdictOn } from "../failures";

export default {
  id: "duplicate-definition",
  *detect(model): Iterable<Detection> {
    for (const { bindings, class: cls } of model.scopes) {
      for (const [name, all] of bindings) {
        if (all.length < 2 || name === "_" || name === "__init__" || (cls && mayKeepEveryDefinition(cls))) continue;
        const definitions = all.flatMap(
          ({ kind, value }) => (kind === "def" && value && model.functionAt(value)) || [],
        );
        const last = definitions.at(-1);
        const lost = last ? definitions.filter((fn) => fn !== last && isReplacedUnused(fn, last)) : [];
        if (last && lost[0] && definitions.length === all.length) yield* judge(model, lost[0], [...lost, last], last);
      }
    }
  },
} satisfies Detector;

/** Not so for one on another branch, one that was used in between, or a property's getter. */
function isReplacedUnused(fn: FunctionInfo, last: FunctionInfo): boolean {
  const isRead = (node: SyntaxNode): boolean =>
    traceOf(fn.model)
      .eventsAt(node)
      .some((event) => event.kind === "read" && event.boundAt === fn.nameNode);
  const isProperty = [fn, last].some((one) => /property$/.test(definitionOf(one)?.decorated.kind ?? "property"));
  return fn.statement.parent === last.statement.parent && !isProperty && !fn.references.some(isRead);
}

function judge(model: Model, first: FunctionInfo, all: FunctionInfo[], last: FunctionInfo): Detection[] {
  const refused = refusedByLibrary(first, last);
  if (refused) return [refused];
  const place = placeOf(first);
  const isHandler = place !== undefined && place === placeOf(last);
  // Any other decorator may keep the first one, as `@overload` and `@register` do.
  const isUndecorated = all.every((fn) =>
    fn.decorations.every(({ callee }) => /^(static|class)method$/.test(callee.text)),
  );
  if (!isHandler && !isUndecorated) return [];
  const calls = isHandler ? [] : actualCallsOf(last);
  const misdirected = calls.filter((call) => (intendedBy(call, all) ?? last) !== last);
  const verdicts: Verdict[] = isHandler
    ? [{ severity: "error" }]
    : misdirected.map((call) => verdictOn(signOfWrongArguments(model, call)));
  // At the top of a paste, two versions of a function are usually two attempts.
  if (verdicts.length === 0 && last.owner) verdicts.push(foresee(first, last, calls));
  const gone = `The ${code(first.name)} on line ${model.lineOf(first.node)}`;
  return verdicts.map((verdict) => ({
    ...verdict,
    node: last.nameNode,
    title: `a second ${code(last.name)} replaces the first`,
    message:
      isHandler && !last.owner
        ? `${code(last.decorations[0]?.node ?? last.name)} keeps one function for each name, so the last one wins. ${gone} never runs.`
        : `Python has no overloading: \`def\` just assigns a name, and the last assignment wins, whatever its parameters or decorators. ${gone} is gone.`,
    cures: () => (isHandler ? [mergeBodies(first, last), asListener(first)] : separate(first, all, last, calls)),
  }));
}

/** Flask names each view after its function, and refuses a name that it already has. */
function refusedByLibrary(first: FunctionInfo, last: FunctionInfo): Detection | undefined {
  const [one, other] = [first, last].map(({ decorations }) =>
    decorations.find((line) => libraryOf(line)?.duplicateRaises),
  );
  const isSameOwner = one?.callee.child("object")?.text === other?.callee.child("object")?.text;
  if (!one || !other || !isSameOwner || isNamedOutright(one) || isNamedOutright(other)) return undefined;
  return {
    severity: "error",
    raises: libraryOf(other)?.duplicateRaises,
    failsAt: other.node,
    node: last.nameNode,
    title: `the name ${code(last.name)} is already taken`,
    message: `${code(other.node)} files each function under its name, and already has the ${code(first.name)} on line ${first.model.lineOf(first.node)}.`,
    cures: () => [renameDefinition(last, first, last.references)],
  };
}

/** Where a decorator files the function under its name, as `@bot.event` does. */
function placeOf(fn: FunctionInfo): string | undefined {
  const application =
    fn.decorations.length > 0 && applicationsOf(fn.model).findLast(({ definition }) => definition === fn);
  if (!application) return undefined;
  // A cog finds its handlers among the attributes of its class.
  if (fn.owner && isLibraryCallback(fn)) return fn.owner.name;
  const isFiledByName = traceOf(fn.model)
    .eventsDuring(application.call)
    .some((event) => {
      if (event.kind === "register") return keepsOnePerName(event.path);
      return event.kind === "set" && event.name === fn.name && event.value === application.target;
    });
  return isFiledByName ? application.decoration?.expression.text : undefined;
}

function foresee(first: FunctionInfo, last: FunctionInfo, calls: readonly Call[]): Verdict {
  const isRefused = errorOnCount(last, first.positional.length) !== undefined;
  if (calls.length > 0 || !isRefused) return { severity: "advice" };
  return {
    severity: "error",
    raises: "TypeError",
    condition: `when ${code(last.name)} is called with the arguments of the first one`,
  };
}

function separate(
  first: FunctionInfo,
  all: FunctionInfo[],
  last: FunctionInfo,
  calls: readonly Call[],
): (Cure | undefined)[] {
  const isSameKind = all.every((fn) => definitionOf(fn)?.decorated.kind === definitionOf(last)?.decorated.kind);
  const meant = calls.map((call) => intendedBy(call, all) ?? last);
  if (haveSameParameters(first, last) && meant.every((fn) => fn === last)) return [dropEarlier(all)];
  // The one with more parameters has something to be named after.
  const hasMore = (one: FunctionInfo, other: FunctionInfo): boolean =>
    ownParameters(one, other).length > ownParameters(other, one).length;
  const [renamed, kept] = all.length === 2 && hasMore(last, first) ? [last, first] : [first, last];
  const callees = calls
    .filter((_, index) => meant[index] === renamed)
    .map((call) => entryCallOf(call).node.child("function"));
  const names = callees
    .flatMap((callee) => callee?.child("attribute") ?? callee ?? [])
    .filter(({ text }) => text === last.name);
  const canRename = !isDunder(last.name) && names.length === callees.length;
  return [
    isSameKind ? defaultArgument(all) : undefined,
    canRename ? renameDefinition(renamed, kept, names) : undefined,
  ];
}
