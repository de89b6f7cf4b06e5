import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import { keywordArgument, type SyntaxNode } from "../../python/syntax";
import { hasOutsideBase } from "../objects/types";
import { classValueOf } from "./classes";
import { decorationOf } from "./decorators";

export function dataclassDecoration(cls: ClassInfo): Decoration | undefined {
  return decorationOf(cls, "dataclasses.dataclass");
}

/** The value given for an option such as `frozen` in `@dataclass(...)`. */
export function dataclassOption(cls: ClassInfo, option: string): SyntaxNode | undefined {
  const call = dataclassDecoration(cls)?.factoryCall;
  return call && keywordArgument(call, option);
}

/** Whether this statement of the body declares a field of a dataclass or a named tuple. */
export function isField(cls: ClassInfo, statement: SyntaxNode): boolean {
  const value = classValueOf(cls);
  const [assignment] = statement.children;
  if (value && hasOutsideBase(value, "typing.NamedTuple")) return !!assignment?.child("type");
  return !!value?.fields?.some(({ node }) => node === assignment);
}

/** The fields of a dataclass that every call of the class has to fill. */
export function requiredFieldsOf(cls: ClassInfo): string[] {
  const fields = classValueOf(cls)?.fields ?? [];
  return fields.flatMap((field) => (field.isInInit && !field.default && !field.defaultFactory ? field.name : []));
}
