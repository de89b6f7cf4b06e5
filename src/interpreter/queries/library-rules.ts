import type { Rule } from "../../libraries/format";
import { rulesFor } from "../../libraries/libraries";
import type { Decoration } from "../../python/decorations";
import type { Model } from "../../python/model";
import { pathOf } from "../values";
import { applicationsOf, libraryOf } from "./decorators";
import { type Evidence, evidenceFor, type Line, pathOfLine } from "./library-conditions";

/** A library's rule that an `@` line breaks. */
export interface Breach extends Evidence {
  readonly rule: Rule;
  readonly decoration: Decoration;
}

/** The rules whose conditions the code meets. A rule that waits for a quoted error is among them. */
export function breachesOf(model: Model): Breach[] {
  const lines = new Map<Decoration, Line>();
  for (const application of applicationsOf(model)) {
    const { decoration } = application;
    if (decoration && !lines.has(decoration)) lines.set(decoration, { ...application, decoration });
  }
  return [...lines.values()].filter(isAppliedAsUsual).flatMap((line) =>
    rulesFor(pathOfLine(line.decoration)).flatMap((rule) => {
      const evidence = evidenceFor(rule.when, line);
      return evidence ? { rule, decoration: line.decoration, ...evidence } : [];
    }),
  );
}

/** Wrong parentheses are another pitfall, and a class of the asker's choice has rules of its own. */
function isAppliedAsUsual({ decoration, result }: Line): boolean {
  const { usage, objectClass } = libraryOf(decoration) ?? {};
  if (objectClass && pathOf(result) !== `${objectClass}()`) return false;
  return usage !== (decoration.factoryCall ? "bare" : "factory");
}
