import type { Misfit, Signature } from "../python/calls";
import type { Scope } from "../python/scopes";
import type { Call, Member } from "./events";
import type { ClassValue, Field, Value } from "./values";

export type Operation = "operator" | "iterate" | "subscript" | "await" | "enter" | "len" | "hash" | "convert";

/** Why Python raises, as data. */
export type Problem =
  /** `isLeftOut`: nothing around this code binds the name, so the asker's real program may. The run goes on. */
  | { readonly kind: "missing-name"; readonly name: string; readonly isLeftOut: boolean }
  /** A variable of the function `scope` is read before it has a value. */
  | { readonly kind: "unbound-local"; readonly name: string; readonly scope: Scope }
  | { readonly kind: "missing-attribute"; readonly object: Value; readonly name: string }
  /** An assignment that the object refuses. `member` is the property that has no setter, if that is the reason. */
  | {
      readonly kind: "refused-attribute";
      readonly reason: "no-setter" | "no-deleter" | "slots" | "frozen" | "built-in";
      readonly object: Value;
      readonly name: string;
      readonly member: Member | undefined;
    }
  | { readonly kind: "not-callable"; readonly value: Value; readonly call: Call }
  /** `signature` is undefined for a built-in, such as the `__init__` of `object`. */
  | {
      readonly kind: "arguments";
      readonly call: Call;
      readonly signature: Signature | undefined;
      readonly misfit: Misfit | undefined;
    }
  /** The operation is not defined for objects of these types. */
  | { readonly kind: "unsupported"; readonly operation: Operation; readonly values: readonly Value[] }
  /** A special method returned what Python does not accept from it. */
  | { readonly kind: "wrong-result"; readonly name: string; readonly object: Value; readonly value: Value }
  | { readonly kind: "abstract-class"; readonly cls: ClassValue; readonly names: readonly string[] }
  /** A base, or what `isinstance` or `super` is given as a class, is something else. */
  | { readonly kind: "not-a-class"; readonly value: Value }
  | { readonly kind: "super"; readonly reason: "no-arguments" | "no-class" | "unfinished-class" | "not-an-instance" }
  /** The function calls itself again and again, and nothing can stop it. */
  | { readonly kind: "recursion"; readonly call: Call }
  | { readonly kind: "missing-item"; readonly container: Value; readonly key: Value }
  | { readonly kind: "division-by-zero" }
  | { readonly kind: "awaited-twice"; readonly value: Value }
  | { readonly kind: "dataclass-field"; readonly reason: "order" | "mutable"; readonly field: Field }
  /** A library checks what it is handed, and refuses this. */
  | { readonly kind: "library"; readonly path: string; readonly value: Value | undefined }
  /** The paste's own `raise` or `assert`. */
  | { readonly kind: "raised"; readonly exception: Value };

export type ProblemOf<Kind extends Problem["kind"]> = Extract<Problem, { kind: Kind }>;
