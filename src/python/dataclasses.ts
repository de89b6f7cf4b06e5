import type { ClassInfo } from "./classes";
import type { Decoration } from "./decorations";
import type { Model } from "./model";
import type { Binding } from "./scopes";
import { keywordArgument, type SyntaxNode } from "./syntax";

export function dataclassDecoration(cls: ClassInfo): Decoration | undefined {
  return cls.decorations.find(({ path }) => path === "dataclasses.dataclass");
}

/** The value given for an option such as `frozen` in `@dataclass(...)`. */
export function dataclassOption(cls: ClassInfo, option: string): SyntaxNode | undefined {
  const call = dataclassDecoration(cls)?.factoryCall;
  return call && keywordArgument(call, option);
}

/** The annotated names of a dataclass's own body, in order. */
export function fieldsOf(cls: ClassInfo): Binding[] {
  if (!dataclassDecoration(cls)) return [];
  const isField = ({ node }: Binding): boolean => {
    const annotation = node.field === "left" ? node.parent?.child("type") : undefined;
    return !!annotation && !/\b(ClassVar|KW_ONLY)\b/.test(annotation.text);
  };
  return [...cls.scope.bindings.values()].flatMap((bindings) => bindings.find(isField) ?? []);
}

/** The default that is written for a field, on its own or as `field(default=...)`. */
export function defaultOf(model: Model, { value }: Binding): SyntaxNode | undefined {
  return value && model.pathOf(value) === "dataclasses.field()" ? keywordArgument(value, "default") : value;
}
