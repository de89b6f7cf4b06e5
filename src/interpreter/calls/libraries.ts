import type { LibraryCallback, LibraryDecorator } from "../../libraries/format";
import { countPassed, libraryCallbacks, libraryDecorator, usualPath } from "../../libraries/libraries";
import type { SyntaxNode } from "../../python/syntax";
import { runUnseenCode } from "../core/escapes";
import type { Machine } from "../core/machine";
import type { Call, Register } from "../events";
import {
  type Arguments,
  argumentAt,
  functionBehind,
  isOpaque,
  type Outside,
  outside,
  supplied,
  suppliedAndMore,
  unknown,
  type Value,
  valuesIn,
} from "../values";
import { libraryWrapper } from "./library-wrappers";
import { resultOfOutside } from "./outside";

/** Across libraries, these keywords take something to call. */
const CALLBACK_KEYWORDS = new Set("key target callback command default_factory object_hook converter".split(" "));

/** Applies a library's decorator as its data describes. Undefined if we have none for this call. */
export function callLibrary(machine: Machine, event: Call, target: Outside): Value | undefined {
  const isConfigured = target.path.endsWith("()");
  const path = isConfigured ? target.path.slice(0, -2) : target.path;
  const library = libraryDecorator(path);
  if (!library) return undefined;
  if (!isConfigured && library.usage === "factory") {
    // It may call a predicate that it is given, or patch what a string names.
    const isInert = library.returns !== "injector" && valuesIn(event.arguments).every(({ kind }) => kind === "literal");
    return isInert ? resultOfOutside(event, target) : undefined;
  }
  const { positional, keywords } = event.arguments;
  const decorated = positional.length === 1 && keywords.size === 0 ? positional[0]?.value : undefined;
  if (!decorated || (isConfigured && library.usage === "bare")) return undefined;
  const isSetting = isOpaque(decorated) || decorated.kind === "literal" || decorated.kind === "container";
  if (isSetting && !isConfigured && event.trigger !== "decorator") return undefined;
  const { node } = event;
  if (library.registers) register(machine, path, decorated, laterArguments(library, decorated, node), node);
  if (library.returns === "target") return decorated;
  const wrapper = libraryWrapper(machine, { path, library, settings: target.arguments }, decorated, node);
  if (wrapper) return wrapper;
  runUnseenCode(machine, [decorated], node);
  // What `@d` gives must not pass for `d()`, which is still waiting for its function.
  const maker = library.usage === "bare" ? path : `${path}()`;
  return outside(node, `${objectClassOf(library, target.arguments) ?? maker}()`, [target, decorated]);
}

function objectClassOf(
  { objectClass, classKeyword }: LibraryDecorator,
  settings: Arguments | undefined,
): string | undefined {
  const isChosen = classKeyword && (settings?.keywords.has(classKeyword) || settings?.hasMoreKeywords);
  return isChosen ? undefined : objectClass;
}

/** Undefined for a method that will get its object: the trials of its class call that. */
function laterArguments(library: LibraryDecorator, decorated: Value, node: SyntaxNode): Arguments | undefined {
  const fn = decorated.kind === "function" ? decorated.fn : undefined;
  if (fn?.owner && !library.neverBinds) return undefined;
  // A wrapper goes by the name that `wraps` gave it.
  const count = countPassed(library, fn && functionBehind(decorated) === fn ? fn.name : "");
  return count === undefined ? suppliedAndMore() : unknownArguments(count, node);
}

function unknownArguments(count: number, node: SyntaxNode): Arguments {
  return supplied(...Array.from({ length: count }, () => unknown(node)));
}

/** Registers the functions among the arguments that the library will call, as for `Button(command=f)`. */
export function registerCallbacks(machine: Machine, { arguments: all, node }: Call, { path }: Outside): void {
  // A method that is inherited from the library has its object in front.
  const given = { ...all, positional: all.positional.filter((argument) => argument.node) };
  const callbacks = new Map<Value | undefined, Arguments>();
  for (const [keyword, { value }] of given.keywords) {
    if (CALLBACK_KEYWORDS.has(keyword)) callbacks.set(value, suppliedAndMore());
  }
  for (const callback of libraryCallbacks(path)) {
    callbacks.set(argumentAt(given, callback.position ?? -1, callback.keyword), passedTo(callback, given, node));
  }
  for (const [value, passed] of callbacks) {
    if (value && functionBehind(value)) register(machine, path, value, passed, node);
  }
}

function passedTo({ passes, position = 0 }: LibraryCallback, given: Arguments, node: SyntaxNode): Arguments {
  return passes === "rest"
    ? { ...given, positional: given.positional.slice(position + 1) }
    : unknownArguments(passes, node);
}

/** For `bot.command`, where the paste's own class derives from the library's: what that is on the library's objects. */
export function inheritedDecorator(base: Outside, name: string, node: SyntaxNode): Outside | undefined {
  const object = usualPath(`${base.path}()`);
  const path = `${object}.${name}`;
  return libraryDecorator(path) || usualPath(path) !== path ? outside(node, path) : undefined;
}

/** A library keeps this function. A trial call will show what happens when it calls it with these arguments. */
export function register(
  machine: Machine,
  path: string,
  value: Value,
  given: Arguments | undefined,
  node: SyntaxNode,
): void {
  machine.record<Register>({ kind: "register", node, path, value, arguments: given });
  runUnseenCode(machine, [value], node);
}
