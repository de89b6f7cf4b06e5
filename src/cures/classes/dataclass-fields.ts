import { decorationOf } from "../../interpreter/queries/decorators";
import { knownValuesAt, pathAt, typeNameAt } from "../../interpreter/queries/expressions";
import { constructionsOf } from "../../interpreter/queries/objects";
import type { ClassValue, Field } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import type { Binding } from "../../python/scopes";
import { argumentsOf, keywordArgument, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { indentOf, linesOf, standsAlone, textAtIndent } from "../editing/statements";
import { type Edit, insertAt, remove, replace } from "../edits";

const KW_ONLY_FROM = 10;

export function annotate(cls: ClassInfo, bindings: readonly Binding[], inherited: readonly Field[]): Cure {
  const annotationOf = ({ name }: Binding): string | undefined =>
    inherited.find((field) => field.name === name)?.node.child("type")?.text;
  return {
    id: "annotate",
    title: "add the annotation",
    summary: `With a type after the name, ${listOf(bindings.map(({ node }) => code(node)))} can be passed in, and shows in ${code("repr")} and ${code("==")}.`,
    edits: bindings.flatMap((binding) => annotation(cls.model, binding, annotationOf(binding))),
  };
}

function annotation(model: Model, { node, value }: Binding, known: string | undefined): Edit[] {
  if (!value) return [];
  // `size = int` is a slip for `size: int`.
  if (/^builtins\.(int|float|str|bool|bytes|list|dict|set|tuple)$/.test(pathAt(model, value) ?? ""))
    return [replace({ start: node.end, end: value.start }, ": ")];
  const isFieldCall = pathAt(model, value) === "dataclasses.field()";
  const given = isFieldCall ? keywordArgument(value, "default") : value;
  const factory = isFieldCall ? keywordArgument(value, "default_factory")?.text : undefined;
  const seen = /^(list|dict|set)$/.test(factory ?? "") ? factory : typeNameAt(model, given);
  const type = known ?? (seen && seen !== "NoneType" ? seen : "object");
  const isMutable = knownValuesAt(model, value).some((one) => one.kind === "container" && one.type !== "tuple");
  if (!isMutable) return [insertAt(node.end, `: ${type}`)];
  // A dataclass refuses a default that its objects would share.
  const field = importName(model, node, "dataclasses", "field");
  const maker = value.children.length === 0 ? seen : `lambda: ${value.text}`;
  return [...field.edits, insertAt(node.end, `: ${type}`), replace(value, `${field.name}(default_factory=${maker})`)];
}

export function isRequired(field: Field): boolean {
  return !field.default && !field.defaultFactory;
}

/** The fields that a call can give by position, in the order in which they are written. */
export function positionalFieldsOf(cls: ClassValue): Field[] {
  return cls.fields?.filter(({ isInInit, isKeywordOnly }) => isInInit && !isKeywordOnly) ?? [];
}

export function requiredFirst(owner: ClassInfo, cls: ClassValue): Cure | undefined {
  const fields = positionalFieldsOf(cls);
  const firstOptional = fields.find((field) => !isRequired(field));
  const late = firstOptional ? fields.slice(fields.indexOf(firstOptional)).filter(isRequired) : [];
  const isMovable = ({ node }: Field): boolean => node.statement.parent === owner.body && standsAlone(node.statement);
  if (!firstOptional || ![firstOptional, ...late].every(isMovable)) return undefined;
  const statements = late.map(({ node }) => node.statement);
  const moved = statements.map((statement) => textAtIndent(statement, indentOf(statement))).join("");
  const newOrder = [...fields.filter(isRequired), ...fields.filter((field) => !isRequired(field))];
  const keywords = nameArguments(owner, newOrder);
  if (!keywords) return undefined;
  return {
    id: "reorder-fields",
    title: "put the required fields first",
    summary: `${listOf(late.map(({ name }) => code(name)))} now comes before ${code(firstOptional.name)}.${keywords.length > 0 ? " Calls name the arguments whose place has changed." : ""}`,
    edits: [
      insertAt(linesOf(firstOptional.node.statement).start, moved),
      ...statements.map((statement) => remove(linesOf(statement))),
      ...keywords,
    ],
  };
}

export function keywordOnly(owner: ClassInfo, cls: ClassValue): Cure | undefined {
  const decoration = decorationOf(owner, "dataclasses.dataclass");
  const inherited = positionalFieldsOf(cls).filter(({ node }) => node.scope !== owner.scope);
  const keywords = nameArguments(owner, inherited);
  if (!decoration || !keywords || owner.model.version < KW_ONLY_FROM) return undefined;
  const { factoryCall, callee, expression } = decoration;
  const lastOption = factoryCall && argumentsOf(factoryCall).at(-1);
  return {
    id: "kw-only",
    title: code("kw_only=True"),
    summary: `The fields of ${code(owner.name)} are now passed by name, so their order does not matter. This needs Python 3.10.`,
    edits: [
      lastOption ? insertAt(lastOption.end, ", kw_only=True") : replace(expression, `${callee.text}(kw_only=True)`),
      ...keywords,
    ],
  };
}

/** Keeps each positional argument with the field that it was meant for. Undefined if some call hides them in a `*`. */
function nameArguments(owner: ClassInfo, newOrder: readonly Field[]): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const { node, target } of constructionsOf(owner)) {
    if (target.kind !== "class" || node.type !== "call") continue;
    const given = argumentsOf(node).filter(({ type }) => type !== "keyword_argument" && type !== "dictionary_splat");
    if (given.some(({ type }) => type === "list_splat")) return undefined;
    const meant = fieldsMeantBy(node, given.length, positionalFieldsOf(target));
    const firstMoved = meant.findIndex((field, index) => field !== newOrder[index]);
    for (const [index, argument] of given.entries()) {
      const field = meant[index];
      if (field && firstMoved >= 0 && index >= firstMoved) edits.push(insertAt(argument.start, `${field.name}=`));
    }
  }
  return edits;
}

/** The fields in written order, less the optional ones that a call with so few arguments must be leaving out. */
function fieldsMeantBy(call: SyntaxNode, count: number, fields: readonly Field[]): Field[] {
  const open = fields.filter(({ name }) => !keywordArgument(call, name));
  const required = open.filter(isRequired);
  const optional = open.filter((field) => !isRequired(field)).slice(0, Math.max(0, count - required.length));
  return open.filter((field) => isRequired(field) || optional.includes(field)).slice(0, count);
}
