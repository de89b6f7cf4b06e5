import type { Misfit, Signature } from "./calls";
import type { PythonVersion } from "./version";

// CPython's own wording, version by version, without the "Did you mean" hints.

export const OBJECT_REFUSES_ARGUMENTS = "TypeError: object.__init__() takes exactly one argument";

export function nameError(name: string): string {
  return `NameError: name '${name}' is not defined`;
}

export function unboundLocalError(name: string, version: PythonVersion): string {
  return version >= 11
    ? `UnboundLocalError: cannot access local variable '${name}' where it is not associated with a value`
    : `UnboundLocalError: local variable '${name}' referenced before assignment`;
}

export function notCallable(type: string): string {
  return `TypeError: '${type}' object is not callable`;
}

export function noAttribute(type: string, name: string): string {
  return `AttributeError: '${type}' object has no attribute '${name}'`;
}

export function noClassAttribute(className: string, name: string): string {
  return `AttributeError: type object '${className}' has no attribute '${name}'`;
}

export function noSetter(name: string, className: string, version: PythonVersion): string {
  if (version >= 11) return `AttributeError: property '${name}' of '${className}' object has no setter`;
  return `AttributeError: can't set attribute${version === 10 ? ` '${name}'` : ""}`;
}

export function abstractClassError(className: string, names: readonly string[], version: PythonVersion): string {
  const methods = `abstract method${names.length > 1 || version === 8 ? "s" : ""}`;
  const lacking =
    version >= 12
      ? `without an implementation for ${methods} ${names.map((name) => `'${name}'`).join(", ")}`
      : `with ${methods} ${names.join(", ")}`;
  return `TypeError: Can't instantiate abstract class ${className} ${lacking}`;
}

/** `namedAfter` is the function whose name `functools.wraps` copied onto `fn`; CPython shows that from 3.10. */
export function misfitError(
  fn: Signature,
  misfit: Misfit,
  version: PythonVersion,
  namedAfter: Pick<Signature, "qualifiedName"> = fn,
): string {
  return `TypeError: ${version >= 10 ? namedAfter.qualifiedName : fn.name}() ${describeMisfit(fn, misfit)}`;
}

function describeMisfit(fn: Signature, misfit: Misfit): string {
  switch (misfit.kind) {
    case "unexpected-keyword":
      return `got an unexpected keyword argument '${misfit.name}'`;
    case "given-twice":
      return `got multiple values for argument '${misfit.name}'`;
    case "missing": {
      const names = misfit.parameters.map(({ name }) => `'${name}'`);
      const kind = misfit.parameters[0]?.kind === "keyword-only" ? "keyword-only" : "positional";
      const list = names.length <= 2 ? names.join(" and ") : `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
      return `missing ${counted(names.length, `required ${kind} argument`)}: ${list}`;
    }
    case "too-many": {
      const { given, keywordOnlyGiven } = misfit;
      const most = fn.positional.length;
      const least = fn.positional.filter(({ defaultValue }) => !defaultValue).length;
      const takes =
        least === most ? counted(most, "positional argument") : `from ${least} to ${most} positional arguments`;
      if (keywordOnlyGiven === 0) return `takes ${takes} but ${given} ${given === 1 ? "was" : "were"} given`;
      const extra = counted(keywordOnlyGiven, "keyword-only argument");
      return `takes ${takes} but ${counted(given, "positional argument")} (and ${extra}) were given`;
    }
  }
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
