import type { Failure } from "../../interpreter/events";
import { classBodyAt } from "../../interpreter/queries/classes";
import type { Detection } from "../../pitfalls/detector";
import { conditionOf } from "../../pitfalls/diagnose";
import type { Model } from "../../python/model";
import { code, exceptionCode, listOf } from "../../wording";
import { type Ending, siteOf, type Walk } from "../steps";
import { describeMembers } from "./classes";
import type { Section } from "./sections";
import { shortPath } from "./values";

/** The exception that ends the steps, or else the first error that they do not reach. */
export function tellFailure(model: Model, { ending, cause, otherErrors: [first] }: Walk): Section | undefined {
  if (ending) return tellEnding(model, ending, cause);
  if (!first) return undefined;
  const { line } = siteOf(first);
  const verb = first.raises ? "fails" : "goes wrong";
  const condition = conditionOf(first);
  return {
    heading: condition ? `Line ${line} ${verb} ${condition}` : `Along the way, line ${line} ${verb}`,
    lines: [quoteLine(model, line), ...(first.raises ? [exceptionCode(first.raises)] : []), explain(first, line)],
    isFailure: true,
  };
}

function tellEnding(model: Model, { line, raises, failure, isConditional }: Ending, cause?: Detection): Section {
  const verb = failure?.problem.kind === "raised" ? "raises an exception" : "fails";
  const body = failure && classBodyAt(failure);
  const cls = body?.scope.class;
  const members = body && describeMembers(model, body, failure.index);
  const lost = cls ? `, and the class ${code(cls.name)} never comes to exist` : "";
  const lines = [
    quoteLine(model, line),
    exceptionCode(cause?.raises?.startsWith(raises) ? cause.raises : raises),
    cause ? explain(cause, line) : failure ? describeProblem(failure) : "I saw this when I ran the code.",
    cls && `So far, the body of ${code(cls.name)} has made ${members || "no names"}.`,
    `${isConditional ? "Then Python stops" : "Python stops here"}${lost}.`,
  ];
  return {
    heading: `Line ${line} ${verb}${isConditional ? ", if Python gets there" : ""}`,
    lines: lines.flatMap((one) => one || []),
    isFailure: true,
  };
}

/** For a failure that no pitfall explains. Python's own message says enough about most. */
function describeProblem({ problem }: Failure): string | undefined {
  switch (problem.kind) {
    case "arguments":
      return "The arguments of this call do not fit the parameters.";
    case "missing-name":
      return `Nothing called ${code(problem.name)} exists at this moment, in any place where Python looks.`;
    case "missing-attribute":
      return problem.object.kind === "super"
        ? `${code("super()")} looks only at the classes that come after ${code(problem.object.after.name)}, and none has ${code(problem.name)}.`
        : undefined;
    case "abstract-class":
      return `${code(problem.cls.name)} leaves ${listOf(problem.names.map(code))} abstract, so Python makes no object of it.`;
    case "library":
      return `It is ${code(shortPath(problem.path))} that raises this: it cannot work with what it was given.`;
    case "dataclass-field":
      return `The class body has run. It is ${code("@dataclass")} that refuses the field ${code(problem.field.name)}.`;
    default:
      return undefined;
  }
}

/** A mistake often shows far from where it was made. */
function explain({ node, title, message }: Detection, line: number): string {
  return node.line === line ? message : `The cause is on line ${node.line}: ${title}. ${message}`;
}

export function describeCaught({ raises, catcher }: Failure): string {
  const isExcept = catcher?.node.type === "except_clause";
  const fate = isExcept
    ? ` The ${code("except")} on line ${catcher.node.line} catches this, so you see no traceback.`
    : "";
  return `raises ${exceptionCode(raises)}.${fate}`;
}

/** Only the first of a list is explained. */
export function summarise({ node, title, message }: Detection, place: number): string {
  return `- Line ${node.line}: ${title}${place === 0 ? `. ${message}` : ""}`;
}

function quoteLine(model: Model, line: number): string {
  return `> ${code(sourceOf(model, line))}`;
}

/** One line of the program, without its comment. */
export function sourceOf({ tree }: Model, line: number): string {
  const text = tree.text.split("\n")[line - 1] ?? "";
  const comment = tree.comments.find(({ start }) => tree.lineAt(start) === line);
  return (comment && text.slice(0, comment.start - tree.lineStart(comment.start)).trim()) || text;
}
