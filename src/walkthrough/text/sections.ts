import type { Model } from "../../python/model";
import { code } from "../../wording";
import { chainOf, type Step, type StepOf, statementOf, type Walk } from "../steps";
import { at, bullets, describeRunOfNames, linesOf } from "./bullets";
import { describeClass } from "./classes";
import { describeExpansion } from "./decorators";
import { diagramFor } from "./diagrams";
import { sourceOf } from "./failures";
import { describePrinted } from "./output";

/** One numbered part of the story. */
export interface Section {
  readonly heading: string;
  readonly lines: readonly string[];
  readonly isFailure?: boolean;
}

/** Consecutive steps that are told under one heading. */
type Group = [Step, ...Step[]];

/** One section for each statement of the module, and one more for the moment when a class comes to exist. */
export function tellSteps(model: Model, steps: readonly Step[], walk: Walk): Section[] {
  const groups = groupSteps(steps);
  const called = new Set(walk.steps.map((step) => step.kind === "call" && step.event.fn));
  // A general rule is spelled out only the first time that it applies, and so is a picture.
  const told = new Set<unknown>();
  return groups.flatMap((group, index) => {
    if (isPlainBody(group, groups[index + 1])) return [];
    const [first, ...rest] = group;
    const { heading, lines } =
      first.kind === "class-end" && !first.parent
        ? {
            heading: builtHeading(first, isPlainBody(groups[index - 1], group)),
            lines: [...describeClass(model, first.event, called), ...bullets(model, rest)],
          }
        : tellGroup(model, group, told);
    told.add(first.kind).add(statementOf(first));
    return { heading, lines: [...lines, ...diagramFor(group, told)] };
  });
}

function groupSteps(steps: readonly Step[]): Group[] {
  const groups: Group[] = [];
  for (const step of steps) {
    const group = groups.at(-1);
    const isSameStatement = group && statementOf(group[0]) === statementOf(step) && !isDefinition(group[0], "names");
    if (isSameStatement && !isDefinition(step, "names", "class-start", "class-end", "decorators")) group.push(step);
    else groups.push([step]);
  }
  return groups;
}

function isDefinition({ kind, parent }: Step, ...kinds: Step["kind"][]): boolean {
  return !parent && kinds.includes(kind);
}

/** A class body that only sets and defines names needs no line-by-line telling. */
function isPlainBody(group: Group | undefined, next: Group | undefined): boolean {
  if (group?.[0].kind !== "class-start" || next?.[0].kind !== "class-end") return false;
  return group.slice(1).every(({ kind }) => kind === "names");
}

function tellGroup(model: Model, group: Group, told: ReadonlySet<unknown>): Section {
  const [first, ...rest] = group;
  const isFirst = !told.has(first.kind);
  if (first.parent) return tellStatement(model, group, told);
  switch (first.kind) {
    case "class-start":
      return {
        heading: `${at(first)}: the body of ${code(first.event.cls.name)} starts to run`,
        lines: [...(isFirst ? ["It runs top to bottom. The class does not exist yet."] : []), ...bullets(model, rest)],
      };
    case "decorators":
      return {
        heading: `${at(first)}: ${code(first.target.name)} is decorated`,
        lines: [describeExpansion(first.target), ...bullets(model, rest)],
      };
    case "names":
      return { heading: describeRunOfNames(first), lines: remarkOnNames(first, isFirst) };
    default:
      return tellStatement(model, group, told);
  }
}

function tellStatement(model: Model, group: Group, told: ReadonlySet<unknown>): Section {
  const statement = statementOf(group[0]);
  const { line } = statement;
  const [first, second] = group;
  const source = code(sourceOf(model, line));
  if (first.kind === "print" && first.node.line === line && !second && !first.isConditional) {
    return { heading: `Line ${line}: ${source} prints ${describePrinted(first.texts)}`, lines: [] };
  }
  const paused = chainOf(first.parent).find((step) => step.kind === "resume")?.event.call.fn;
  const back = paused ? `${code(paused.name)} goes on after its ${code("yield")}` : `Back to line ${line}`;
  return { heading: told.has(statement) ? back : `Line ${line}: ${source}`, lines: bullets(model, group, line) };
}

function remarkOnNames({ isAbridged }: StepOf<"names">, isFirst: boolean): string[] {
  if (isAbridged) return ["I leave out the details, to keep this short."];
  return isFirst ? [`A ${code("def")} only makes the function. Its body waits for a call.`] : [];
}

function builtHeading(step: StepOf<"class-end">, isPlain: boolean): string {
  const { cls } = step.event;
  const name = code(cls.name);
  // Until its decorators return, the class has no name to be found by.
  const isDecorated = cls.decorations.length > 0;
  if (!isPlain) return isDecorated ? `Only now is the class ${name} built` : `Only now does the class ${name} exist`;
  const where = `${linesOf(step.node, step.node)}${step.isConditional ? ", if reached" : ""}`;
  return `${where}: the body of ${name} runs, then the class ${isDecorated ? "is built" : "exists"}`;
}
