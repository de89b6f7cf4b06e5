import { traceOf } from "../interpreter/interpret";
import { kindOf } from "../interpreter/queries/functions";
import type { Diagnosis } from "../pitfalls/diagnose";

/** The pitfalls found, then the concepts that the code puts to use. */
export function topicsOf({ model, findings }: Diagnosis): string[] {
  const { functions, classes } = model;
  const decorations = traceOf(model).ofKind("decorate");
  const concepts = [
    decorations.some(
      ({ decorator, node }) =>
        node.scope.class && decorator.origin.scope === node.scope && decorator.kind === "function",
    ) && "decorators-inside-classes",
    decorations.some(({ result }) => !/method$|property$/.test(result.kind)) && "how-decorators-work",
    functions.some((fn) => kindOf(fn) === "staticmethod" || kindOf(fn) === "classmethod") && "method-kinds",
    classes.length > 0 && "class-body-execution",
  ];
  return [...new Set([...findings.map(({ detector }) => detector.id), ...concepts.filter((id) => id !== false)])];
}
