import type {
  AttributeRead,
  AttributeWrite,
  Branch,
  Call,
  Change,
  ClassEnd,
  ClassStart,
  Decorate,
  Failure,
  Output,
  Resume,
  Variable,
} from "../interpreter/events";
import type { Detection } from "../pitfalls/detector";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo } from "../python/functions";
import type { SyntaxNode } from "../python/syntax";
import type { Run } from "../sandbox/run";

/** One statement that binds names, or a run of them that ends at `last`. */
interface Names {
  readonly kind: "names";
  readonly defined: readonly string[];
  readonly assigned: readonly string[];
  readonly last: SyntaxNode;
  /** It stands for classes or decorated functions whose steps were left out. */
  readonly isAbridged?: boolean;
}

/** What a step tells. Most are one event of the interpreter. */
export type Content =
  | Names
  | { readonly kind: "delete"; readonly event: Variable }
  | { readonly kind: "class-start"; readonly event: ClassStart }
  | { readonly kind: "class-end"; readonly event: ClassEnd }
  /** All the `@` lines of one definition. `layers` are in the order in which they are applied. */
  | { readonly kind: "decorators"; readonly target: FunctionInfo | ClassInfo; readonly layers: Decorate[] }
  | { readonly kind: "decorated"; readonly event: Decorate }
  /** `lookUp` is how the method was found. */
  | { readonly kind: "call"; readonly event: Call; readonly lookUp: AttributeRead | undefined }
  /** The asker's function goes to code that we cannot see. */
  | { readonly kind: "unseen"; readonly event: Call }
  | { readonly kind: "resume"; readonly event: Resume }
  | { readonly kind: "result"; readonly event: Output }
  | { readonly kind: "branch"; readonly event: Branch; readonly isTrue: boolean | undefined }
  /** A function reads or sets a variable that is not its own. */
  | { readonly kind: "variable"; readonly event: Variable }
  | { readonly kind: "get"; readonly event: AttributeRead }
  | { readonly kind: "set"; readonly event: AttributeWrite }
  | { readonly kind: "change"; readonly event: Change }
  /** `texts` is empty while we do not know what is printed. A loop's one step may stand for several rounds. `isSeen`: they are from the run. */
  | { readonly kind: "print"; readonly event: Call; texts: readonly string[]; isSeen?: boolean }
  | { readonly kind: "caught"; readonly event: Failure };

interface Position {
  readonly node: SyntaxNode;
  /** The step that this one is part of: a class body, a stack of decorators or a call. */
  readonly parent: Step | undefined;
  /** CPython takes this step, unless something that the interpreter cannot see raises first. */
  readonly isCertain: boolean;
  /** Its parent may run without it, depending on a condition that neither the interpreter nor the run settles. */
  isConditional: boolean;
}

export type Step = Content & Position;

export type StepOf<Kind extends Step["kind"]> = Step & { readonly kind: Kind };

/** The exception that ends the steps. */
export interface Ending {
  readonly line: number;
  readonly raises: string;
  /** Undefined if only the run saw it. */
  readonly failure: Failure | undefined;
  /** The step during which it is raised. */
  readonly parent: Step | undefined;
  readonly isConditional: boolean;
}

/** What Python does with a program, in order. */
export interface Walk {
  readonly steps: readonly Step[];
  readonly ending: Ending | undefined;
  /** The diagnosed error behind `ending`. */
  readonly cause: Detection | undefined;
  /** The other diagnosed errors: wrong results, and exceptions that need another call. */
  readonly otherErrors: readonly Detection[];
  /** The steps take for granted that these do not fire. */
  readonly possibleRaises: readonly Failure[];
  readonly run: Run | undefined;
}

/** The expression on which a traceback for this error ends. */
export function siteOf({ failsAt, node }: Detection): SyntaxNode {
  return failsAt ?? node;
}

/** This step and those that it is part of, innermost first. */
export function chainOf(step: Step | undefined): Step[] {
  const chain: Step[] = [];
  for (let one = step; one; one = one.parent) chain.push(one);
  return chain;
}

/** The statement of the module that is running at this step. A loop counts as one, with all its rounds. */
export function statementOf(step: Step): SyntaxNode {
  let { statement } = (chainOf(step).at(-1) ?? step).node;
  for (let outer = statement.parent; outer; outer = outer.parent) {
    if (outer.type === "for_statement" || outer.type === "while_statement") statement = outer;
  }
  return statement;
}

export function lastLineOf({ tree, end }: SyntaxNode): number {
  return tree.lineAt(end - 1);
}
