// @dataclass
// class Box:
//     label: str
//     size = 1           # no annotation, so not a field
// Box("toys", size=3)    # unexpected keyword argument 'size'

import { annotate } from "../../cures/classes/dataclass-fields";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classValueOf, readsNamed } from "../../interpreter/queries/classes";
import { type ClassValue, pathOf, type Value } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { Binding } from "../../python/scopes";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "dataclass-field-unannotated",
  *detect(model): Iterable<Detection> {
    for (const owner of model.classes) {
      const cls = classValueOf(owner);
      const plain = cls?.fields ? unannotatedIn(owner, cls) : [];
      if (!cls || plain.length === 0) continue;
      for (const failure of traceOf(model).failures) {
        const blamed = blamedFor(failure, cls, plain);
        if (blamed.length > 0) yield describe(owner, cls, blamed, failing(failure));
      }
      for (const binding of plain) {
        const verdict = judgeOverride(owner, cls, binding);
        if (verdict) yield describe(owner, cls, [binding], verdict);
      }
      const meant = plain.filter(({ name }) => isFieldName(name));
      const hasOwnInit = owner.scope.bindings.has("__init__");
      if (cls.fields?.length === 0 && meant.length > 0 && !hasOwnInit)
        yield describe(owner, cls, meant, { severity: "advice" });
    }
  },
} satisfies Detector;

/** The `name = value` lines of the body that hold data. */
function unannotatedIn(owner: ClassInfo, cls: ClassValue): Binding[] {
  return [...owner.scope.bindings.values()].flatMap((bindings) => {
    const [binding, another] = bindings;
    const isPlain = binding?.kind === "assignment" && !another && !binding.node.parent?.child("type");
    const isWholeLine = binding?.node.parent?.parent?.parent === owner.body;
    const isData = /^(literal|container|instance|outside|unknown)$/.test(
      cls.attributes.get(binding?.name ?? "")?.value.kind ?? "",
    );
    return isPlain && isWholeLine && isData && !binding.name.endsWith("__") ? binding : [];
  });
}

/** Constants and private names are class variables on purpose. */
function isFieldName(name: string): boolean {
  return /^[a-z]/.test(name);
}

/** The lines whose annotation would have prevented this failure. */
function blamedFor({ problem }: Failure, cls: ClassValue, plain: readonly Binding[]): Binding[] {
  const heldBy = ({ name }: Binding): Value | undefined => cls.attributes.get(name)?.value;
  if (problem.kind === "library") {
    const isOurs = plain.some((binding) => heldBy(binding) === problem.value);
    return isOurs ? plain.filter((binding) => pathOf(heldBy(binding)) === "dataclasses.field()") : [];
  }
  if (problem.kind !== "arguments" || problem.call.target.kind !== "library-function") return [];
  const { misfit, call, signature } = problem;
  const object = call.arguments.positional[0]?.value;
  if (call.trigger !== "init" || object?.kind !== "instance" || !object.type.mro.includes(cls)) return [];
  if (misfit?.kind !== "too-many" && misfit?.kind !== "unexpected-keyword") return [];
  const named = plain.filter(({ name }) => call.arguments.keywords.has(name));
  const extra = call.arguments.positional.length - (signature?.positional.length ?? 0);
  const others = plain.filter((binding) => isFieldName(binding.name) && !named.includes(binding));
  if (extra > others.length) return [];
  return plain.filter((binding) => named.includes(binding) || others.slice(0, Math.max(extra, 0)).includes(binding));
}

/** A subclass's `size = 5` leaves the inherited field's default as it was, and `__init__` puts that on each object. */
function judgeOverride({ model }: ClassInfo, cls: ClassValue, { name }: Binding): Verdict | undefined {
  const field = cls.fields?.find((one) => one.name === name && one.isInInit);
  if (!field?.default || cls.attributes.get("__init__")?.value.kind !== "library-function") return undefined;
  const read = readsNamed(model, name).find(
    ({ object, value }) => object.kind === "instance" && object.type === cls && value === field.default,
  );
  return read ? goingWrong(read) : { severity: "advice" };
}

function describe(owner: ClassInfo, cls: ClassValue, bindings: readonly Binding[], verdict: Verdict): Detection {
  const node = bindings[0]?.node ?? owner.nameNode;
  const inherited = cls.fields?.find(({ name }) => name === bindings[0]?.name);
  const outcome = inherited
    ? `Without one, this line does not change the inherited field, and each object still gets the old default.`
    : `Without one, ${code(node)} is an ordinary class variable, left out of ${code("__init__")}, ${code("repr")} and ${code("==")}.`;
  return {
    ...verdict,
    node,
    cause: owner.nameNode,
    title: `${code(node)} needs a type annotation to be a field`,
    message: `${code("@dataclass")} finds its fields by their annotations, as in ${code(`${node.text}: int`)}. ${outcome}`,
    cures: () => [annotate(owner, bindings, cls.fields ?? [])],
  };
}
