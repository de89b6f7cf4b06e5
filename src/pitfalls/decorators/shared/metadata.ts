import { isNameFor } from "../../../intent/names";
import { countArguments } from "../../../python/calls";
import { mentions } from "../../../python/code-text";
import type { Decoration } from "../../../python/decorations";
import { InstanceShape } from "../../../python/decorator-classes";
import { isStarred } from "../../../python/decorator-parameters";
import { firstFailure } from "../../../python/downstream";
import { noAttribute } from "../../../python/exceptions";
import { FunctionInfo } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { argumentsOf, isDocstring, keywordArgument, type SyntaxNode, stringValue } from "../../../python/syntax";
import { assignedTo, callTaking, eventualUsesOf } from "../../../python/value-flow";
import { finalUsesOf, marksOf, searchForMark, uncheckedLookUp } from "./registries";
import { raisedBy } from "./sequence";
import { wrapperOf } from "./wrappings";

/** A place where the program needs the name, docstring or signature that a wrapper has hidden. */
interface Reliance {
  readonly decoration: Decoration;
  readonly failsAt: SyntaxNode;
  readonly raises?: string;
}

const INTROSPECTS = /^(builtins\.help|inspect\.(signature|getdoc|unwrap)|typing\.get_type_hints|pickle\.dumps?)$/;

/** `siblings` counts the functions that get the same wrapper, and so the same name. */
export function relianceOnMetadata(decoration: Decoration, siblings: number): Reliance | undefined {
  const { above, target } = decoration;
  if (!(target instanceof FunctionInfo)) return undefined;
  const framework = above.find((outer) => outer.library?.readsName && !isNamedOutright(outer));
  const isFlask = /^flask/.test(framework?.path ?? framework?.assumedPath ?? "");
  if (framework && (!isFlask || siblings > 1)) {
    return { decoration, failsAt: framework.node, raises: isFlask ? "AssertionError" : undefined };
  }
  const inOuterLayers = above.flatMap((outer) => outer.layer?.uses.filter((use) => matters(outer, use)) ?? []);
  const mark = searchForLostMark(decoration);
  if (mark) return { decoration, failsAt: mark, raises: mark.type === "attribute" ? "AttributeError" : undefined };
  const reads = [...inOuterLayers, ...finalUsesOf(decoration)].flatMap((use) => metadataRead(target, use) ?? []);
  const restored = reads.filter(({ field }) => field === "left").map((store) => store.child("attribute")?.text);
  const isLost = (read: SyntaxNode): boolean => !restored.includes(read.child("attribute")?.text);
  const relied = reads.filter((read) => isLost(read) && !expectsWrapper(read) && !wantsOwnSignature(decoration, read));
  const [first] = relied;
  if (!first) return undefined;
  const failures = relied.map((read) => ({ failsAt: read, raises: failureOfRead(decoration, read, siblings) }));
  return { decoration, ...(failures.find(({ raises }) => raises) ?? { failsAt: first }) };
}

/** The decorator's own code still has the function, so it can read a mark or copy it across. */
function searchForLostMark(decoration: Decoration): SyntaxNode | undefined {
  const marks = decoration.beneath.flatMap(marksOf);
  const source = decoration.layer?.fn.node;
  const isHandled = (mark: string): boolean => !!source && mentions(source, "__dict__", mark);
  return searchForMark(
    decoration,
    marks.filter((mark) => !isHandled(mark)),
  );
}

/** A wrapper that supplies some of the arguments has a signature of its own, which `wraps` would misreport. */
function wantsOwnSignature(decoration: Decoration, read: SyntaxNode): boolean {
  const { model, target } = decoration;
  const parameters = wrapperOf(decoration)?.parameters ?? [];
  const isReshaped =
    target instanceof FunctionInfo && !parameters.some(isStarred) && parameters.length !== target.parameters.length;
  return isReshaped && model.pathOf(read.child("function")) === "inspect.signature";
}

/** Not an error message, a copy onto the next wrapper, or the fallback for a name that this use supplies. */
function matters({ factoryCall, model }: Decoration, use: SyntaxNode): boolean {
  const read = use.parent ?? use;
  if (use.statement.type === "raise_statement" || /\.__\w+__$/.test(assignedTo(read)?.text ?? "")) return false;
  const choice = read.closest("boolean_operator", "conditional_expression", "if_statement");
  const callee = factoryCall && model.calleeOf(factoryCall);
  if (!choice || !callee) return true;
  const given = countArguments(factoryCall, callee.implicit);
  const supplied = [
    ...callee.fn.positional.slice(callee.implicit, given.positional).map(({ name }) => name),
    ...given.keywords,
  ];
  const test = choice.child("condition") ?? choice;
  return !test.findAll("identifier").some(({ text }) => supplied.includes(text));
}

function isNamedOutright({ factoryCall, path = "" }: Decoration): boolean {
  if (!factoryCall) return false;
  const isNamedFirst = path.startsWith("discord") && argumentsOf(factoryCall)[0]?.type === "string";
  return isNamedFirst || ["name", "endpoint"].some((keyword) => keywordArgument(factoryCall, keyword));
}

/** The expression that reads metadata from this use of the function, if the target has any to lose. */
function metadataRead(target: FunctionInfo, use: SyntaxNode): SyntaxNode | undefined {
  const { model, body } = target;
  const name = use.field === "object" ? use.parent?.child("attribute")?.text : undefined;
  const hasDocstring = !!body.children[0] && isDocstring(body.children[0]);
  if (name)
    return /^__(name|qualname|wrapped|annotations)__$/.test(name) || (name === "__doc__" && hasDocstring)
      ? use.parent
      : undefined;
  const call = callTaking(use);
  return INTROSPECTS.test(model.pathOf(call?.child("function")) ?? "") ? call : undefined;
}

/** A comparison with "wrapper", or an assertion that the name differs, shows that the asker knows. */
function expectsWrapper({ parent }: SyntaxNode): boolean {
  if (parent?.type !== "comparison_operator") return false;
  const isDenied = parent.operator === "!=" && parent.parent?.type === "assert_statement";
  const names = parent.children.flatMap((one) => stringValue(one) ?? []);
  return names.some((name) => isNameFor("wrapper", name) !== isDenied);
}

function failureOfRead({ model, layer, target }: Decoration, read: SyntaxNode, siblings: number): string | undefined {
  const name = read.child("attribute")?.text;
  if (!name) return model.pathOf(read.child("function"))?.startsWith("pickle") ? pickleError(model) : undefined;
  if (layer instanceof InstanceShape) return name === "__doc__" ? undefined : noAttribute(layer.cls.name, name);
  if (name === "__wrapped__") return noAttribute("function", name);
  if (name === "__doc__") return firstFailure(model, [read], "NoneType")?.raises;
  const uses = eventualUsesOf(model, read);
  if (uses.some(({ statement }) => statement.type === "assert_statement")) return "AssertionError";
  const refusals = uses.flatMap(({ scope }) => scope.function?.body.findAll("raise_statement") ?? []);
  const refused = raisedBy(refusals[0]);
  if (refused && siblings > 1) return refused;

  if (uses.some((use) => callTaking(use)?.child("function")?.text === "setattr")) {
    return model.attributesNamed(target.name).length > 0 ? "AttributeError" : undefined;
  }
  return lookUpFailure(model, uses);
}

function pickleError({ version }: Model): string {
  return version >= 14 ? "PicklingError" : "AttributeError";
}

/** The table is keyed by "wrapper", so looking up the real name fails. */
function lookUpFailure(model: Model, keys: readonly SyntaxNode[]): string | undefined {
  const tableOf = ({ field, parent }: SyntaxNode): SyntaxNode | undefined =>
    field === "subscript"
      ? parent?.child("value")
      : parent?.type === "pair" && parent.parent
        ? assignedTo(parent.parent)
        : undefined;
  return (
    uncheckedLookUp(
      model,
      keys.flatMap((key) => tableOf(key) ?? []),
    ) && "KeyError"
  );
}
