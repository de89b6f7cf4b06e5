import type { Place } from "../python/class-bodies";
import type { VersionRange } from "../python/version";

export const EAGER_ANNOTATIONS: VersionRange = { to: 13 };

const WHEN_EVALUATED: Record<Place["kind"], string> = {
  annotation: "Before Python 3.14, an annotation is worked out at once, while the class body runs.",
  default: "A default value is worked out once, when the `def` runs as part of the class body, and not at each call.",
  decorator: "An `@` line runs once, while the class is being defined, and not at each call.",
  bases: "The bases of a class are worked out before its body runs.",
  statement: "A class body is code that runs once, from top to bottom.",
};

/** A sentence on when Python evaluates this part of a class. */
export function whenEvaluated({ kind }: Place): string {
  return WHEN_EVALUATED[kind];
}

/** The versions on which reading an undefined name in this place fails. */
export function failingVersions({ kind }: Place): VersionRange | undefined {
  return kind === "annotation" ? EAGER_ANNOTATIONS : undefined;
}
