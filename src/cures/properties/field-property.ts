import { backingNameOf, ownUsesIn, storageOf } from "../../intent/properties";
import { classValueOf } from "../../interpreter/queries/classes";
import { pathAt } from "../../interpreter/queries/expressions";
import { ACCESSORS, type Accessor, accessorOf, type PropertyInfo } from "../../interpreter/queries/properties";
import type { Field } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import { keywordArgument } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, gapAround, indentUnit, insertBelow } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

const PREFIXES: Record<Accessor, string> = { getter: "_get_", setter: "_set_", deleter: "_del_" };

export function attachAfterClass(property: PropertyInfo, field: Field): Cure | undefined {
  const { owner, nameNode, getter, setter } = property;
  const name = nameNode.text;
  const written = field.node.child("right")?.text ?? "";
  const isComputed = !setter && /init\s*=\s*False/.test(written) && !written.includes("default");
  const storage = setter || isComputed ? undefined : storageOf(property);
  // Recursion is cured first, while the property can still be recognised.
  if (
    !getter ||
    property.value.kind === "cached_property" ||
    ownUsesIn(getter, field.name).length > 0 ||
    (!setter && !isComputed && (!storage || isBackedByField(property, storage)))
  )
    return undefined;
  if (setter && ownUsesIn(setter, field.name).some(({ runs }) => runs.includes("setter"))) return undefined;

  const edits: Edit[] = nameNode.field === "name" ? [] : [deleteLine(nameNode.statement)];
  const names = ACCESSORS.flatMap((accessor) => {
    const fn = property[accessor];
    const newName = fn && fn.name !== name ? fn.name : PREFIXES[accessor] + name;
    if (fn?.name === name) edits.push(...toPlainMethod(fn, newName));
    if (!fn && accessor === "setter" && storage) edits.push(newSetter(getter, newName, storage));
    return fn || (accessor === "setter" && storage) ? `${owner.name}.${newName}` : [];
  });
  edits.push(...borrowDefault(property, field));
  const gap = [...gapAround(owner.statement)].map(() => "");
  return {
    id: "attach-after-class",
    title: "attach the property after the class",
    summary: `${code("@dataclass")} now sees the field as you wrote it. The property is added afterwards, and ${code("__init__")} still goes through it.`,
    edits: [...edits, insertBelow(owner.statement, [...gap, `${owner.name}.${name} = property(${names.join(", ")})`])],
  };
}

/** A field with no default of its own takes the one that is written for its backing attribute. */
function borrowDefault(property: PropertyInfo, field: Field): Edit[] {
  const { scope } = property.owner;
  const written = scope.bindings.get(scope.mangle(backingNameOf(property) ?? ""))?.[0]?.value;
  const isFieldCall = pathAt(property.owner.model, written) === "dataclasses.field()";
  const value = field.node.child("right")
    ? undefined
    : written && isFieldCall
      ? keywordArgument(written, "default")
      : written;
  return value ? [insertAt(field.node.statement.end, ` = ${value.text}`)] : [];
}

function isBackedByField({ owner }: PropertyInfo, storage: string): boolean {
  const [, backing = ""] = storage.split(/[.[]/);
  return !backing.startsWith("_") && owner.scope.bindings.has(backing);
}

function toPlainMethod(fn: FunctionInfo, name: string): Edit[] {
  return [...fn.decorations.slice(0, 1).map(({ node }) => deleteLine(node)), replace(fn.nameNode, name)];
}

function newSetter(getter: FunctionInfo, name: string, storage: string): Edit {
  const header = `def ${name}(${getter.positional[0]?.name}, value):`;
  return insertBelow(getter.statement, ["", header, `${indentUnit(getter.node.tree)}${storage} = value`]);
}

export function dropField(property: PropertyInfo, field: Field): Cure | undefined {
  const getter = property.getter;
  if (accessorOf(property.value, "setter") || !getter || ownUsesIn(getter, field.name).length > 0) return undefined;
  return {
    id: "drop-field",
    title: "keep only the property",
    summary: `The getter works ${code(property.nameNode)} out, so it does not need to be a field.`,
    assumption: `${code(property.nameNode)} is never passed in`,
    edits: [deleteLine(field.node.statement)],
  };
}

/** A base that only asks its subclasses for a name can say so with an annotation, which leaves no default behind. */
export function declareInBase(property: PropertyInfo, field: Field): Cure | undefined {
  const getter = property.getter;
  const type = getter?.node.child("return_type") ?? field.node.child("type");
  if (!getter?.isStub || !type || classValueOf(property.owner)?.fields) return undefined;
  const declaration = `${getter.name}: ${type.text}`;
  return {
    id: "declare-in-base",
    title: "an annotation in the base",
    summary: `${code(declaration)} in ${code(property.owner.name)} says that subclasses have one. A type checker holds them to it; Python does not.`,
    edits: [replace(getter.statement, declaration)],
  };
}
