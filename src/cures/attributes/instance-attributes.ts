import { belongsTo, mroOf, relativesOf } from "../../interpreter/queries/classes";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { methodOf } from "../../interpreter/queries/methods";
import { isOpaque } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { AttributeUse } from "../../python/scopes";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addToInit, firstStatement } from "../editing/initialiser";
import { firstFree } from "../editing/naming";
import {
  cutStatement,
  indentOf,
  insertAtTop,
  insertBelow,
  linesOf,
  standsAlone,
  textAtIndent,
} from "../editing/statements";
import { insertAt, replace } from "../edits";

const STORE_ON_SELF = { id: "store-on-self", title: "store it on the object" };
/** Keywords under which a method is handed over uncalled. */
const CALLBACK_KEYWORD = /^(command|target|callback|key|func|function)$/;

/** Turns a local variable of a method into an attribute. A parameter keeps its name up to `target`. */
export function localToAttribute(fn: FunctionInfo, target: SyntaxNode): Cure | undefined {
  const self = fn.positional[0]?.name;
  const bindings = fn.scope.bindings.get(fn.scope.mangle(target.text)) ?? [];
  const assigned = bindings.filter(({ kind }) => kind !== "parameter");
  if (
    assigned.some(
      ({ kind, node }) => !/^(assignment|augmented|target)$/.test(kind) || node.parent?.type === "named_expression",
    )
  )
    return undefined;
  const isParameter = assigned.length < bindings.length;
  const isCopy = target.parent?.child("right")?.text === target.text;
  const uses = fn.usesOf(target.text).filter(({ start }) => !isParameter || (!isCopy && start > target.statement.end));
  if (isParameter && uses.length > 0 && target.statement.parent !== fn.body) return undefined;
  const places = isCopy ? [target] : [...assigned.map(({ node }) => node), ...uses];
  return {
    ...STORE_ON_SELF,
    summary: `Write ${code(`${self}.${target.text}`)} in ${code(fn.name)}.`,
    edits: places.map(({ start }) => insertAt(start, `${self}.`)),
  };
}

/** Keeps a parameter on the object, in place of the `attempt` that fails to. */
export function storeParameter(fn: FunctionInfo, name: string, attempt: SyntaxNode | undefined): Cure {
  const line = `${fn.positional[0]?.name}.${name} = ${name}`;
  const replaced = attempt ?? fn.body.children.find(({ type }) => type === "pass_statement");
  const edit = replaced ? replace(replaced, line) : insertAtTop(fn.body, [line]);
  return { ...STORE_ON_SELF, summary: `Write ${code(line)} in ${code(fn.name)}.`, edits: [edit] };
}

/** Gives the data another name, and leaves the method its own. */
export function renameAttribute(cls: ClassInfo, method: FunctionInfo): Cure | undefined {
  const { model } = cls;
  const relatives = relativesOf(cls);
  const isInside = ({ node }: AttributeUse): boolean => relatives.some(({ body }) => body.contains(node));
  const isData = (use: AttributeUse): boolean => {
    const { node, object } = use;
    if (callOf(node) || CALLBACK_KEYWORD.test((node.field === "value" && node.parent?.child("name")?.text) || ""))
      return false;
    const values = knownValuesAt(model, object).filter((value) => !isOpaque(value));
    return values.length > 0
      ? values.some((value) => value.kind === "instance" && relatives.some((one) => belongsTo(value, one)))
      : isInside(use);
  };
  const uses = model.attributesNamed(method.storedName).filter(isData);
  if (uses.length === 0 || method.name.startsWith("__")) return undefined;
  const isTaken = (name: string): boolean => model.attributesNamed(name).length > 0 || !!methodOf(cls, name);
  const publicName = `${method.name}_value`;
  const name = firstFree(
    uses.every(isInside) && !method.name.startsWith("_") ? `_${method.name}` : publicName,
    [publicName],
    isTaken,
  );
  return {
    id: "rename-attribute",
    title: "rename the attribute",
    summary: `Call the data ${code(name)}, and leave ${code(method.name)} to the method.`,
    edits: uses.map(({ nameNode }) => replace(nameNode, name)),
  };
}

/** Moves the statement that sets an attribute above the one that needs it. Undefined if it depends on what lies between. */
export function setFirst(setter: SyntaxNode, reader: SyntaxNode): Cure | undefined {
  const siblings = reader.parent?.children ?? [];
  const passed = siblings.slice(siblings.indexOf(reader), siblings.indexOf(setter));
  if (setter.parent !== reader.parent || passed.length === 0 || !standsAlone(setter) || !standsAlone(reader))
    return undefined;
  const assigned = passed
    .flatMap((statement) => statement.findAll("assignment"))
    .flatMap((one) => one.child("left")?.text ?? []);
  const mentioned = [...setter.findAll("identifier"), ...setter.findAll("attribute")];
  if (mentioned.some(({ text }) => assigned.includes(text))) return undefined;
  return {
    id: "set-first",
    title: "set it first",
    summary: `Move ${code(setter)} above ${code(reader)}.`,
    edits: [insertAt(linesOf(reader).start, textAtIndent(setter, indentOf(reader))), cutStatement(setter)],
  };
}

/** Has every new object call the method that sets an attribute. Undefined if that needs arguments or awaiting. */
export function callSetterInInit(cls: ClassInfo, setter: FunctionInfo): Cure | undefined {
  const needsArguments = setter.parameters.slice(1).some(({ defaultValue }) => !defaultValue);
  if (needsArguments || setter.isAsync || setter.isGenerator || setter.decorations.length > 0 || !setter.owner)
    return undefined;
  const init = methodOf(cls, "__init__");
  const call = (self = "self"): string => `${self}.${setter.name}()`;
  const last = init?.body.children.at(-1);
  const isInSettersClass = !!init?.owner && mroOf(init.owner).includes(setter.owner);
  if (init && (!isInSettersClass || !last || !standsAlone(last) || init.scope.returns.length > 0)) return undefined;
  const edits = last
    ? [insertBelow(last, [call(init?.positional[0]?.name)])]
    : addToInit(setter.owner, firstStatement(call));
  return (
    edits && {
      id: "call-in-init",
      title: `call ${code(setter.name)} first`,
      summary: `Let ${code("__init__")} call ${code(call())}, so that every object has the attribute.`,
      assumption: `${code(setter.name)} may run as soon as an object is made`,
      edits,
    }
  );
}

/** `name` in place of `self.name`, in an `__init__` that was handed the value. */
export function useParameter(attribute: SyntaxNode, init: FunctionInfo): Cure | undefined {
  const name = attribute.child("attribute")?.text.replace(/^_+/, "");
  if (!name || !init.parameters.some((parameter) => parameter.name === name)) return undefined;
  const summary = `Write ${code(name)} in place of ${code(attribute)}.`;
  return { id: "use-parameter", title: "use the parameter", summary, edits: [replace(attribute, name)] };
}
