import { libraryClasses, usualPath } from "../../libraries/libraries";
import { matches, matchesAny } from "../../libraries/patterns";
import type { ClassInfo } from "../../python/classes";
import { isInertBase } from "../objects/types";
import { type ClassValue, pathOf } from "../values";
import { classValueOf } from "./classes";

/** No base, metaclass or decorator turns the class's names into something else, as a model or a form does. */
export function hasOnlyPlainBases(cls: ClassValue | undefined): boolean {
  const isPlain = (path: string): boolean =>
    path !== "builtins.type" && libraryClasses(path).some((one) => one.isPlain);
  return (
    !!cls &&
    !cls.metaclass &&
    cls.mro.every((base) =>
      base.kind === "class" ? !base.attributes.isOpen : isInertBase(base) || isPlain(pathOf(base) ?? ""),
    )
  );
}

/** Whether a name that the paste's own classes lack is missing from their outside bases too. */
export function isPlainlyMissing(cls: ClassValue, name: string): boolean {
  const mayHave = (path: string): boolean =>
    libraryClasses(path).some(({ attributes }) => matchesAny(attributes, name));
  return hasOnlyPlainBases(cls) && !name.startsWith("_") && !cls.mro.some((base) => mayHave(pathOf(base) ?? ""));
}

/** Whether we know every base of the class, and none is this one. A mixin may yet meet it in a subclass. */
export function lacksBase(cls: ClassInfo, pattern: string): boolean {
  const value = classValueOf(cls);
  const isOther = (path: string): boolean => libraryClasses(path).length > 0 && !matches(pattern, usualPath(path));
  if (!value || value.subclasses.length > 0) return false;
  return !value.metaclass && value.mro.every((base) => base.kind === "class" || isOther(pathOf(base) ?? ""));
}

export function derivesFrom(cls: ClassInfo, pattern: string): boolean {
  return !!classValueOf(cls)?.mro.some((base) => matches(pattern, usualPath(pathOf(base) ?? "")));
}
