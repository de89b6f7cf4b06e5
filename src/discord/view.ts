import type { PythonVersion } from "../python/version";

/** What one message shows of an answer. With the answer's record, it is all that is needed to draw it again. */
export type View =
  | { readonly kind: "fix"; readonly python: PythonVersion; readonly picks: readonly string[] }
  | { readonly kind: "walkthrough" | "question"; readonly python: PythonVersion }
  | { readonly kind: "topic"; readonly topic: string };

export interface AnswerView {
  readonly answerId: string;
  readonly view: View;
}

/** Messages outlive releases, so these names and their arguments must stay readable. */
export type ControlName =
  | "ask"
  | "why"
  | "changes"
  | "fixes"
  | "pick"
  | "versions"
  | "version"
  | "topic"
  | "repair"
  | "edit"
  | "error"
  | "post"
  | "pin"
  | "delete"
  | "entry"
  | "page"
  | "pins"
  | "pin-as"
  | "pin-other"
  | "pin-search";

export function controlId(name: ControlName, ...args: readonly (string | number | undefined)[]): string {
  return [name, ...args].join(":");
}

export function parseControlId(id: string): { name: string; args: string[] } {
  const [name = "", ...args] = id.split(":");
  return { name, args };
}

export function viewControlId(name: ControlName, { answerId, view }: AnswerView): string {
  if (view.kind === "topic") return controlId(name, answerId, view.kind, view.topic);
  return controlId(name, answerId, view.kind, view.python, ...(view.kind === "fix" ? view.picks : []));
}

export function parseAnswerView([answerId = "", kind, detail = "", ...picks]: readonly string[]): AnswerView {
  if (kind === "topic") return { answerId, view: { kind, topic: detail } };
  if (kind === "walkthrough" || kind === "question") return { answerId, view: { kind, python: Number(detail) } };
  return { answerId, view: { kind: "fix", python: Number(detail), picks } };
}
