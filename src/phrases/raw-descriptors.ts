import type { RawUse } from "../interpreter/queries/raw-descriptors";
import { code } from "../wording";

/** What follows "cannot be", and how the sentence on the raw object ends. */
const ROLES: Readonly<Record<RawUse["role"], readonly [string, string]>> = {
  decorator: ["used as a decorator", ""],
  callee: ["called", ""],
  default: ["a default argument", ", and the default keeps that object"],
  "table entry": ["put in a table", ", and the table keeps that object"],
  argument: ["passed on as a function", ", and it is that object which gets called"],
};

/** Completes "cannot be ...". */
export function describeRole({ role }: RawUse): string {
  return ROLES[role][0];
}

export function describeRawObject({ cls, node, role }: RawUse, kind: "staticmethod" | "classmethod"): string {
  return `While the body of ${code(cls.name)} runs, ${code(node)} is still a raw ${kind} object${ROLES[role][1]}.`;
}
