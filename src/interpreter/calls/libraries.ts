import type { Decoration } from "../../python/decorations";
import { type LibraryDecorator, libraryDecorator } from "../../python/library";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { LEFT_OUT } from "../code/variables";
import { runUnseenCode } from "../core/escapes";
import type { Machine } from "../core/machine";
import type { Call, Register } from "../events";
import { copyMetadata, libraryFunction } from "../standard/functools";
import { type Arguments, isOpaque, type Outside, suppliedAndMore, unknown, type Value } from "../values";
import { call } from "./call";
import { resultOfOutside } from "./outside";

/** Applies a library's decorator as its data describes. Undefined if we have none for this call. */
export function callLibrary(machine: Machine, event: Call, target: Outside): Value | undefined {
  const isConfigured = target.path.endsWith("()");
  const written = isConfigured ? target.path.slice(0, -2) : target.path;
  const path = (written.startsWith(LEFT_OUT) && decorationAt(machine.model, event.node)?.assumedPath) || written;
  const traits = libraryDecorator(path);
  if (!traits) return undefined;
  const { positional, keywords } = event.arguments;
  const decorated = positional.length === 1 && keywords.size === 0 ? positional[0]?.value : undefined;
  const isDecorating =
    event.trigger === "decorator" ||
    (!!decorated && !isOpaque(decorated) && decorated.kind !== "literal" && decorated.kind !== "container");
  if (!isConfigured && traits.usage === "factory") return resultOfOutside(event, target);
  if (!decorated || !(isDecorating || isConfigured) || (isConfigured && traits.usage === "bare")) return undefined;
  return decorate(machine, path, traits, decorated, event) ?? resultOfOutside(event, target);
}

/** The `@` line that this node is, or whose factory it calls. */
function decorationAt(model: Model, node: SyntaxNode): Decoration | undefined {
  const line = node.type === "decorator" ? node : node.parent;
  const definition = line?.type === "decorator" ? line.parent?.child("definition") : undefined;
  const target = definition && (model.functionAt(definition) ?? model.classAt(definition));
  return target?.decorations.find((decoration) => decoration.node === line);
}

function decorate(
  machine: Machine,
  path: string,
  traits: LibraryDecorator,
  decorated: Value,
  { node }: Call,
): Value | undefined {
  if (traits.registers) register(machine, path, decorated, suppliedAndMore(), node);
  if (traits.returnsItsTarget) return decorated;
  if (traits.makes === "cached_property") {
    return { kind: traits.makes, origin: node, wrapped: decorated, attributes: machine.memory.namespace() };
  }
  if (!traits.keepsSignature) {
    runUnseenCode(machine, [decorated], node);
    return undefined;
  }
  const wrapper = libraryFunction(machine, node, path, decorated, (given, site) => {
    const forward = (): Value => call(machine, decorated, given, { node: site.node, trigger: "callback" });
    // A guard such as `login_required` may answer in the function's place.
    return traits.keepsResult ? forward() : machine.branch(site.node, [forward, () => unknown(site.node)]);
  });
  copyMetadata(machine, decorated, wrapper, node);
  return wrapper;
}

/** A library keeps this function. A trial call will show what happens when it calls it with these arguments. */
export function register(machine: Machine, path: string, value: Value, given: Arguments, node: SyntaxNode): void {
  machine.record<Register>({ kind: "register", node, path, value, arguments: given });
  runUnseenCode(machine, [value], node);
}
