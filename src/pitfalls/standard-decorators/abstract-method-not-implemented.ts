// class Shape(ABC):
//     @abstractmethod
//     def area(self): ...
// class Square(Shape):
//     def Area(self): ...
// Square()    # Can't instantiate abstract class Square without an implementation for abstract method 'area'

import { addPlaceholders, completeAttempt } from "../../cures/classes/abstract-methods";
import { type Attempt, attemptAt } from "../../intent/abstract-methods";
import { traceOf } from "../../interpreter/interpret";
import { abstractNamesOf, enforcesAbstractMethods, isAbstract } from "../../interpreter/objects/instances";
import { hasUnknownAncestor } from "../../interpreter/objects/types";
import { classValueOf, memberOf, subclassesOf } from "../../interpreter/queries/classes";
import { finalValueOf } from "../../interpreter/queries/functions";
import type { ClassInfo } from "../../python/classes";
import { abstractClassError } from "../../python/exceptions";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "abstract-method-not-implemented",
  supersedes: ["method-outside-class", "property-setter-mismatch"],
  *detect(model, quoted): Iterable<Detection> {
    const failures = traceOf(model).failuresOf("abstract-class");
    for (const failure of failures) {
      const { cls, names } = failure.problem;
      // The body of an abstract method is seldom meant to run.
      const tried = failure.trial?.fn;
      const isInDeclaration = tried && isAbstract(finalValueOf(tried));
      if (cls.cls)
        yield describe(
          cls.cls,
          names,
          isInDeclaration ? { severity: "advice", failure, failsAt: failure.node } : failing(failure),
        );
    }
    for (const cls of model.classes) {
      if (!failures.some(({ problem }) => problem.cls.cls === cls)) yield* neverMade(cls, quoted);
    }
  },
} satisfies Detector;

/** The paste makes no object of the class, so it takes the asker's error or a near miss to show that it should. */
function* neverMade(cls: ClassInfo, quoted: QuotedErrors): Iterable<Detection> {
  const value = classValueOf(cls);
  if (!value) return;
  const names = enforcesAbstractMethods(value) ? abstractNamesOf(value) : [];
  const error = findQuoted(quoted, { kind: "abstract-class", owner: cls.name });
  const isSlip = (name: string): boolean => /^(misspelt|private|misplaced)$/.test(attemptAt(cls, name)?.kind ?? "");
  if (names.length > 0 && (error || (value.subclasses.length === 0 && names.every(isSlip)))) {
    const raises = abstractClassError(cls.name, names, cls.model.version);
    yield describe(cls, names, {
      severity: "error",
      raises,
      condition: `when ${code(`${cls.name}(...)`)} makes an object`,
    });
  } else if (error && hasUnknownAncestor(value)) {
    const listed = /abstract methods? (.*)/.exec(error.message)?.[1]?.match(/\w+/g) ?? [];
    const missing = listed.filter((name) => !memberOf(cls, name));
    if (missing.length > 0) yield describe(cls, missing, { ...probably(error), isCertain: true });
  }
}

function describe(
  cls: ClassInfo,
  names: readonly string[],
  verdict: Verdict & Pick<Detection, "isCertain">,
): Detection {
  const written = names.map((name) => code(memberOf(cls, name)?.node ?? name));
  const rule = `Python makes no object of a class while it has an abstract method, and ${code(cls.name)} has ${listOf(written)}.`;
  const common = { ...verdict, cause: cls.nameNode };
  for (const name of names) {
    const attempt = attemptAt(cls, name);
    if (!attempt) continue;
    const node = attempt.kind === "attribute" ? attempt.node : attempt.fn.nameNode;
    return {
      ...common,
      node,
      cause: node.field === "attribute" ? node.parent : node,
      title: `this ${code(node)} does not implement the abstract ${code(memberOf(cls, name)?.node ?? name)}`,
      message: `${rule} ${whyNot(attempt)}`,
      cures: () => [completeAttempt(cls, name, attempt)],
    };
  }
  const isDeclarer = names.some((name) => memberOf(cls, name)?.owner.cls === cls);
  const heirs = subclassesOf(cls).map(({ name }) => code(name));
  const advice = isDeclarer
    ? `Make an object of a subclass that defines ${names.length > 1 ? "them" : "it"}${heirs.length > 0 ? `, such as ${heirs[0]}` : ""}, or remove ${code("@abstractmethod")} if the method can be used as it is.`
    : `Define ${names.length > 1 ? "each of them" : "it"} in ${code(cls.name)}, under exactly that name.`;
  return {
    ...common,
    node: isDeclarer ? (verdict.failsAt ?? cls.nameNode) : cls.nameNode,
    title: isDeclarer ? `${code(cls.name)} is abstract` : `${code(cls.name)} does not implement ${listOf(written)}`,
    message: `${rule} ${advice}`,
    cures: () => [addPlaceholders(cls, names)],
  };
}

function whyNot(attempt: Attempt): string {
  switch (attempt.kind) {
    case "misspelt":
      return `Only exactly the same name overrides it, and this one is ${code(attempt.fn.name)}.`;
    case "private":
      return "A name that starts with two underscores is renamed in each class, so these are two different methods.";
    case "misplaced":
      return `At its indentation, this ${code("def")} is not a method of the class.`;
    case "attribute":
      return `Python looks at the class before ${code("__init__")} runs, so an attribute of the object comes too late.`;
  }
}
