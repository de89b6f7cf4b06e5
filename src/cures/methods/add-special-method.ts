import { initsOf, namesSetBy } from "../../interpreter/queries/initialisers";
import { attributesOnSelf } from "../../interpreter/queries/objects";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { indentUnit, insertBelow, standsAlone } from "../editing/statements";
import { replace } from "../edits";

/** The special method, where the class itself shows what it should do. */
export function addSpecialMethod(cls: ClassInfo, special: string): Cure | undefined {
  const fields = [...new Set(initsOf(cls).flatMap(namesSetBy))];
  if (special === "__eq__") return compareFields(cls, fields);
  if (special === "__repr__" && cls.scope.bindings.has("__str__"))
    return addMethod(cls, "__repr__(self)", ["return str(self)"], "the same text suits a list");
  if (special === "__str__" || special === "__repr__") return showFields(cls, fields);
  if (special === "__hash__") return hashWhatIsCompared(cls);
  return /^__r(add|mul)__$/.test(special) ? reflect(cls, special) : delegate(cls, special);
}

/** Gives a method that has Python 2's name the one that Python 3 looks for. */
export function renameFromPython2(old: FunctionInfo, special: string): Cure {
  const mentions = old.model.attributesNamed(old.name).map(({ nameNode }) => nameNode);
  const last = old.statement;
  return {
    id: "python-3-name",
    title: `call it ${code(special)}`,
    summary: `Python 3 looks for ${code(special)} where Python 2 looked for ${code(old.name)}.`,
    edits: [mentions.length > 0 ? insertBelow(last, ["", `${special} = ${old.name}`]) : replace(old.nameNode, special)],
  };
}

function tupleOf(object: string, fields: readonly string[]): string {
  const items = fields.map((field) => `${object}.${field}`).join(", ");
  return fields.length > 1 ? `(${items})` : items;
}

function compareFields(cls: ClassInfo, fields: readonly string[]): Cure | undefined {
  if (fields.length === 0) return undefined;
  const body = [
    `if not isinstance(other, ${cls.path}):`,
    `${indentUnit(cls.node.tree)}return NotImplemented`,
    `return ${tupleOf("self", fields)} == ${tupleOf("other", fields)}`,
  ];
  const assumption = `objects are equal just when ${listOf(fields.map(code))} ${fields.length > 1 ? "are" : "is"}; if not, change the last line`;
  return addMethod(cls, "__eq__(self, other)", body, assumption);
}

function showFields(cls: ClassInfo, fields: readonly string[]): Cure | undefined {
  if (fields.length === 0) return undefined;
  const shown = fields.map((field) => `${field}={self.${field}!r}`).join(", ");
  return addMethod(cls, "__repr__(self)", [`return f"${cls.name}(${shown})"`], "you want to see the attributes");
}

function hashWhatIsCompared(cls: ClassInfo): Cure | undefined {
  const equality = cls.methods.findLast(({ name }) => name === "__eq__");
  const reads = equality ? attributesOnSelf(equality).map(({ node }) => node) : [];
  // Objects that are equal after some sum or conversion would get different hashes.
  const isComparedAsItIs = ({ parent }: (typeof reads)[number]): boolean =>
    (parent?.type === "tuple" ? parent.parent : parent)?.operator === "==";
  const fields = [...new Set(reads.map((read) => read.child("attribute")?.text ?? ""))];
  const isExact = reads.every(isComparedAsItIs) && !/\bor\b/.test(equality?.body.text ?? "");
  if (fields.length === 0 || fields.includes("__dict__") || !isExact) return undefined;
  const assumption = "those attributes do not change while the object is in a set or a dict";
  return addMethod(cls, "__hash__(self)", [`return hash(${tupleOf("self", fields)})`], assumption);
}

/** `other` is here a number, which the method for the left side may not be able to take. */
function reflect(cls: ClassInfo, special: string): Cure | undefined {
  const forward = cls.methods.findLast(({ name }) => name === special.replace("__r", "__"));
  const other = forward?.positional[1]?.name;
  if (!forward) return undefined;
  const call = `self.${forward.name}(other)`;
  if (forward.scope.attributes.some(({ object }) => object.text === other)) {
    const isSummed = special === "__radd__" && cls.model.references.some(({ text }) => text === "sum");
    const body = ["return self if other == 0 else NotImplemented"];
    return isSummed
      ? addMethod(cls, "__radd__(self, other)", body, "the number is the 0 that `sum` starts from")
      : undefined;
  }
  const body = [`return ${call}`];
  return addMethod(cls, `${special}(self, other)`, body, "the order of the two sides does not matter");
}

const DELEGATIONS: Readonly<Record<string, readonly [parameters: string, statement: (items: string) => string]>> = {
  __len__: ["self", (items) => `return len(${items})`],
  __iter__: ["self", (items) => `return iter(${items})`],
  __contains__: ["self, item", (items) => `return item in ${items}`],
  __getitem__: ["self, key", (items) => `return ${items}[key]`],
  __setitem__: ["self, key, value", (items) => `${items}[key] = value`],
  __delitem__: ["self, key", (items) => `del ${items}[key]`],
};

/** For a class that keeps exactly one list or dict. */
function delegate(cls: ClassInfo, special: string): Cure | undefined {
  const collections = initsOf(cls)
    .flatMap(attributesOnSelf)
    .filter(
      ({ mode, node }) => mode === "store" && /^([[{]|(list|dict)\()/.test(node.parent?.child("right")?.text ?? ""),
    );
  const [only, another] = collections;
  const delegation = DELEGATIONS[special];
  if (!only || another || !delegation) return undefined;
  const items = `self.${only.nameNode.text}`;
  const [parameters, statement] = delegation;
  return addMethod(cls, `${special}(${parameters})`, [statement(items)], `the object stands for ${code(items)}`);
}

function addMethod(cls: ClassInfo, header: string, body: readonly string[], assumption: string): Cure | undefined {
  const last = cls.body.children.at(-1);
  if (!last || !standsAlone(last)) return undefined;
  const unit = indentUnit(cls.node.tree);
  return {
    id: "add-special-method",
    title: `add ${code(header.replace(/\(.*/, ""))}`,
    summary: `Give ${code(cls.name)} the method ${code(header)}.`,
    assumption,
    edits: [insertBelow(last, ["", `def ${header}:`, ...body.map((line) => unit + line)])],
  };
}
