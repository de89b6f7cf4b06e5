import { classValueOf } from "../../interpreter/queries/classes";
import { libraryOf } from "../../interpreter/queries/decorators";
import type { Method } from "../../interpreter/queries/methods";
import { constructionsOf } from "../../interpreter/queries/objects";
import { pathOf } from "../../interpreter/values";
import { libraryDecorator } from "../../libraries/libraries";
import type { Decoration } from "../../python/decorations";
import { isStarred } from "../../python/functions";
import { argumentsOf, assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, indentUnit, insertAbove, insertBelow, standsAlone } from "../editing/statements";
import { replace } from "../edits";

/** A statement that runs once there is an object, and what the object is called there. */
interface Place {
  readonly anchor: SyntaxNode;
  readonly object: string;
  /** The function has to be passed on in this expression, in place of the method. */
  readonly handedOver?: SyntaxNode;
  /** The `@` line to use there, if not the same one. */
  readonly line?: string;
}

/** Where a library refuses a bound method, it gets a plain function that calls the method. */
export function forwardToMethod(decoration: Decoration, fn: Method): Cure | undefined {
  const { name, owner, model } = fn;
  const library = libraryOf(decoration);
  const signature = fn.node.child("parameters");
  if (!library?.refusesBoundMethods || !signature || !fn.isAsync || fn.decorations.length > 1) return undefined;
  // What the class body defines is out of reach in the new place.
  const needsClassBody = owner.scope.references.some(
    (use) => use.text === name || (fn.statement.contains(use) && model.resolve(use).scope === owner.scope),
  );
  const place = library.neverBinds ? afterConstruction(fn) : (whereHandedOver(fn) ?? afterBaseInit(decoration, fn));
  if (!place || needsClassBody || !standsAlone(place.anchor)) return undefined;
  const { anchor, object, handedOver, line = decoration.node.text } = place;
  const isNameTaken = anchor.scope.bindings.has(name) || model.references.some(({ text }) => text === name);
  if (isNameTaken || fn.parameters.slice(1).some((parameter) => parameter.name === object)) return undefined;
  const lines = [line, ...forwarder(fn, signature, object)];
  const edits = handedOver
    ? [insertAbove(anchor, lines), replace(handedOver, name)]
    : [insertBelow(anchor, ["", ...lines])];
  return {
    id: "forward-to-method",
    title: "register a function that calls the method",
    summary: `Put ${code(line)} on a plain function that calls ${code(`${object}.${name}`)}.`,
    edits: [deleteLine(decoration.node), ...edits],
  };
}

/** The library reads the parameters and the docstring, so the function repeats them. */
function forwarder(fn: Method, signature: SyntaxNode, object: string): string[] {
  const indent = indentUnit(fn.model.tree);
  const declared = signature.children.filter(({ type }) => type !== "comment").slice(1);
  const passed = fn.parameters.slice(1).map((parameter) => {
    const { name, node } = parameter;
    if (isStarred(parameter)) return `${node.text.startsWith("**") ? "**" : "*"}${name}`;
    return fn.positional.includes(parameter) ? name : `${name}=${name}`;
  });
  const [first] = fn.body.children;
  const docstring = first && /^["']/.test(first.text) ? [indent + first.text] : [];
  return [
    `async def ${fn.name}(${declared.map(({ text }) => text).join(", ")}):`,
    ...docstring,
    `${indent}await ${object}.${fn.name}(${passed.join(", ")})`,
  ];
}

function afterConstruction({ owner, model }: Method): Place | undefined {
  const [construction, another] = constructionsOf(owner);
  const variable = construction && !another && assignedTo(construction.node);
  if (!variable || variable.scope !== model.module) return undefined;
  return { anchor: variable.statement, object: variable.text };
}

/** As in `self.add_command(self.ping)`, which has to be the method's only use. */
function whereHandedOver({ owner, model, name }: Method): Place | undefined {
  const [use, another] = model.attributesNamed(name);
  const call = use?.node.parent?.parent;
  if (!use || another || call?.type !== "call" || argumentsOf(call)[0] !== use.node) return undefined;
  if (use.node.scope.enclosingClass !== owner || use.node.child("object")?.text !== "self") return undefined;
  return { anchor: call.statement, object: "self", handedOver: use.node };
}

/** A subclass of `Bot` has a `command` of its own, which works once the base is set up. */
function afterBaseInit({ callee, factoryCall }: Decoration, { owner, model, name }: Method): Place | undefined {
  const own = callee.child("attribute")?.text;
  const isInherited = classValueOf(owner)?.mro.some((base) => libraryDecorator(`${pathOf(base)}().${own}`)?.forMethods);
  const init = model.functions.find((one) => one.owner === owner && one.name === "__init__");
  const anchor = init?.body.children.find(({ text }) => text.startsWith("super().__init__("));
  const object = init?.positional[0]?.name;
  if (!isInherited || !anchor || !object || model.attributesNamed(name).length > 0) return undefined;
  return { anchor, object, line: `@${object}.${own}${factoryCall?.child("arguments")?.text ?? "()"}` };
}
