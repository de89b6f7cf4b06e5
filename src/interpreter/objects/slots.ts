import { mangle } from "../../python/scopes";
import { type ClassValue, pathOf, textOf } from "../values";
import { contentsOf } from "./containers";
import { isInertBase } from "./types";

/** Outside classes whose objects have no `__dict__`. */
const WITHOUT_DICT =
  /^(builtins\.(tuple|str|int|float|list|dict|set|frozenset|bytes)|collections\.(abc\.\w+|namedtuple\(\))|typing\.NamedTuple)$/;

/** The names in a class's own `__slots__`. Undefined if it has none, or we cannot read them. */
export function slotsOf(cls: ClassValue): string[] | undefined {
  const slots = cls.attributes.get("__slots__")?.value;
  if (!slots)
    return cls.bases.some((base) => /^(typing.NamedTuple|collections.namedtuple..)$/.test(pathOf(base) ?? ""))
      ? []
      : undefined;
  const { known, others } = slots.kind === "container" ? contentsOf(slots) : { known: [slots], others: undefined };
  const names = known.flatMap((name) => textOf(name) ?? []);
  return others || names.length < known.length ? undefined : names.map((name) => mangle(name, cls.name));
}

/** The only attributes that an object of this class can have. Undefined if it has a `__dict__`, or may. */
export function allowedAttributesOf({ mro }: ClassValue): string[] | undefined {
  const names: string[] = [];
  for (const ancestor of mro) {
    const slots =
      ancestor.kind === "class"
        ? slotsOf(ancestor)
        : isInertBase(ancestor) || WITHOUT_DICT.test(pathOf(ancestor) ?? "")
          ? []
          : undefined;
    if (!slots || slots.includes("__dict__")) return undefined;
    names.push(...slots);
  }
  return names;
}
