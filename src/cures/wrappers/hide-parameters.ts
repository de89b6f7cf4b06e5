import type { Wrapping } from "../../interpreter/queries/wrappers";
import type { Parameter } from "../../python/functions";
import { argumentsOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { freshLocal } from "../editing/naming";
import { insertBelow } from "../editing/statements";

/** Sets the wrapper's `__signature__` to the original's, without the parameters that the wrapper fills. */
export function hideParameters({ wrapper, definition }: Wrapping, injected: readonly Parameter[]): Cure | undefined {
  const { fn, decorator, original, calls } = wrapper;
  if (fn.isLambda || !definition) return undefined;
  const signature = importName(fn.model, fn.statement, "inspect", "signature");
  const [shown, kept] = ["shown", "kept"].map((name) => freshLocal(decorator, name));
  const names = injected.map(({ name }) => `"${name}"`);
  const places = injected.map((parameter) => definition.positional.indexOf(parameter));
  // Each decorated function has its own name for what the wrapper passes by position.
  const [written = []] = calls.map(argumentsOf);
  const isByName = !places.some((place) => written[place] && !/splat|keyword/.test(written[place].type));
  const all = `${shown}.parameters.values()`;
  const leading = places.every((place, index) => place === index);
  const choice = isByName
    ? `[p for p in ${all} if p.name ${names[1] ? `not in (${names.join(", ")})` : `!= ${names[0]}`}]`
    : leading
      ? `list(${all})[${places.length}:]`
      : `[p for i, p in enumerate(${all}) if i not in [${places.join(", ")}]]`;
  return {
    id: "set-signature",
    title: "set __signature__",
    summary: `Keep ${code("wraps")}, and give ${code(fn.name)} a ${code("__signature__")} that leaves out what it supplies.`,
    edits: [
      ...signature.edits,
      insertBelow(fn.statement, [
        `${shown} = ${signature.name}(${original.name})`,
        `${kept} = ${choice}`,
        `${fn.name}.__signature__ = ${shown}.replace(parameters=${kept})`,
      ]),
    ],
  };
}
