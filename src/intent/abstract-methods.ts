import { instanceDefinitionOf, memberOf, mroOf } from "../interpreter/queries/classes";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo } from "../python/functions";
import type { SyntaxNode } from "../python/syntax";
import { nearName } from "./near-name";

/** What a class has that was meant to implement an abstract method, and does not. */
export type Attempt =
  | { readonly kind: "misspelt"; readonly fn: FunctionInfo }
  /** Both are called `__name`, which Python renames for each class. */
  | { readonly kind: "private"; readonly fn: FunctionInfo }
  /** The `def` is inside another method, or after the class. */
  | { readonly kind: "misplaced"; readonly fn: FunctionInfo }
  | { readonly kind: "attribute"; readonly node: SyntaxNode };

/** `name` is the stored name of the abstract member. Its class may be outside the paste. */
export function attemptAt(cls: ClassInfo, name: string): Attempt | undefined {
  const declaration = memberOf(cls, name);
  const ancestors = mroOf(cls);
  const declarer = declaration?.owner.cls;
  const heirs = declarer ? ancestors.slice(0, ancestors.indexOf(declarer)) : ancestors;
  const written = declaration?.node.text ?? name;
  const methods = heirs.flatMap((heir) => heir.methods).filter((fn) => !declarer || !memberOf(declarer, fn.storedName));
  const twin = methods.find((fn) => fn.name === written);
  if (twin) return { kind: "private", fn: twin };
  const near = nearName(
    written,
    methods.map((fn) => fn.name),
  );
  const misspelt = methods.find((fn) => fn.name === near);
  if (misspelt) return { kind: "misspelt", fn: misspelt };
  const isStray = (fn: FunctionInfo): boolean =>
    fn.name === written && !fn.owner && fn.positional[0]?.name === "self" && fn.node.start > cls.node.start;
  const stray = heirs.length > 0 ? cls.model.functions.find(isStray) : undefined;
  if (stray) return { kind: "misplaced", fn: stray };
  const node = heirs.length > 0 ? instanceDefinitionOf(cls, name) : undefined;
  return node && { kind: "attribute", node };
}
