import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { Event } from "../../src/interpreter/events";
import { traceOf } from "../../src/interpreter/interpret";
import { lengthOf } from "../../src/interpreter/objects/containers";
import { typeNameOf } from "../../src/interpreter/objects/types";
import { optionsOf, type Value } from "../../src/interpreter/values";
import { enclosingAnnotation } from "../../src/python/flow";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { runPython } from "../support/cpython";

const TRACER = readFileSync(new URL("tracer.py", import.meta.url), "utf8");

/** Something that must be in CPython's trace. `lines` is the range in which it may stand. */
interface Claim {
  kind: string;
  lines?: [number, number];
  name?: (name: string) => boolean;
  value?: Value | string;
  /** The tracer notes it once the value is there, which is after any calls that it led to. */
  isLate?: boolean;
}

export const interpret = (code: string, python = 14) => traceOf(new Model(parse(code), python));

const linesOf = (node): [number, number] => [node.line, node.tree.lineAt(node.end - 1)];
/** CPython numbers a decorated function by its first `@` line. */
const firstLineOf = (fn) => (fn.isLambda ? fn.node : fn.statement).line;
const startOf = (fn): [number, number] => [firstLineOf(fn), firstLineOf(fn)];
const named = (stored: string) => (name: string) => stored.endsWith(name);

function startOfDescription(value: Value) {
  if (value.kind === "function") return `function ${firstLineOf(value.fn)}$`;
  if (value.kind === "class") return `class ${value.name}$`;
  if (value.kind === "method") return value.wrapped.kind !== "function" ? "" : "method ";
  if (value.kind === "outside") return "";
  if (value.kind === "partial") return "partial ";
  if (value.kind === "literal" && value.value !== undefined && value.type !== "float") {
    const text = typeof value.value === "boolean" ? (value.value ? "True" : "False") : (value.value ?? "None");
    return `${value.type} ${text}$`;
  }
  const type = typeNameOf(value);
  if (value.kind === "container" && type === "tuple" && lengthOf(value) !== undefined)
    return `tuple ${lengthOf(value)}$`;
  return type ? `${type} ` : "";
}

function describes(description: string, value: Value | string | undefined) {
  if (typeof value !== "object") return value === undefined || description === value;
  return optionsOf(value).some((option) => `${description}$`.startsWith(startOfDescription(option)));
}

function claimsOf(event: Event): Claim[] {
  const { node } = event;
  const lines = linesOf(node.statement);
  const isPlain =
    !enclosingAnnotation(node) && node.field !== "left" && !node.closest("delete_statement", "case_pattern");
  switch (event.kind) {
    case "read":
      return isPlain ? [{ kind: "read", lines, name: named(event.name), value: event.value }] : [];
    case "get":
      return isPlain &&
        node.type === "attribute" &&
        event.name.endsWith(node.children[1].text) &&
        event.value !== event.object
        ? [{ kind: "get", lines, name: named(event.name), value: event.value, isLate: true }]
        : [];
    case "bind": {
      const isNoted =
        /_definition$/.test(node.parent?.type ?? "") ||
        (node.parent?.type === "assignment" && !node.parent.child("type"));
      return isNoted ? [{ kind: "bind", lines, name: named(event.name), value: event.value, isLate: true }] : [];
    }
    case "branch":
      if (event.isTrue === undefined || node.parent?.type === "if_clause") return [];
      return [{ kind: "branch", lines, value: `bool ${event.isTrue ? "True" : "False"}` }];
    case "class-start":
      return [{ kind: "class-start", name: (name) => name === event.cls.name }];
    case "decorate":
      return [{ kind: "decorate", lines: linesOf(node), value: event.result, isLate: true }];
    case "resume":
      return [{ kind: "call", lines: startOf(event.call.fn) }];
    case "return":
      return [{ kind: "return", lines: startOf(event.frame.scope.function), value: event.value, isLate: true }];
    case "call": {
      const result =
        event.trigger === "call" &&
        node.type === "call" &&
        /returned|suspended/.test(event.outcome) &&
        event.during?.node !== node;
      const claims: Claim[] = result ? [{ kind: "result", lines, value: event.result, isLate: true }] : [];
      if (!event.fn || !/returned|raised/.test(event.outcome)) return claims;
      const parameters = event.fn.positional.map(({ name }) => ({
        kind: "parameter",
        name: (real) => real.endsWith(name),
        value: event.parameters.get(name)?.value,
      }));
      return [...claims, { kind: "call", lines: startOf(event.fn) }, ...parameters];
    }
    case "failure": {
      // What `hasattr` or `__getattr__` catches never reaches the program.
      const isHidden = event.catcher && event.catcher.node.type !== "except_clause";
      if (isHidden || event.problem.kind === "recursion") return [];
      const place =
        node.type === "decorator" || node.closest("decorator")
          ? node.statement
          : node.statement.type.endsWith("definition")
            ? node.statement
            : node;
      return [
        {
          kind: "failure",
          lines: [Math.min(place.line, lines[0]), linesOf(place)[1]],
          name: (real) => real.startsWith(event.raises),
        },
      ];
    }
    default:
      return [];
  }
}

function matches({ kind, lines, name, value }: Claim, [realKind, line, realName, description]) {
  const isOnLine = !lines || (lines[0] <= line && line <= lines[1]);
  return kind === realKind && isOnLine && (name?.(realName) ?? true) && describes(description, value);
}

/**
 * Runs the program on CPython, and checks that every event which the interpreter calls certain is in the real trace, in
 * the same order and with the same values. Returns how many claims that were.
 */
export async function checkAgainstCPython(code: string, python = 14) {
  const trace = interpret(code, python);
  const { stdout, raises } = await runPython(`${TRACER}\ntrace(${JSON.stringify(code)})`, python);
  // A program that does not compile has no trace.
  if (raises?.startsWith("SyntaxError")) return 0;
  expect(raises).toBeNull();
  const { entries, crash, isCut } = JSON.parse(stdout);
  const isStoppedByImport = trace.failures.some(
    ({ raises, index }) => raises === crash && index < (trace.crash?.index ?? 0),
  );
  if (trace.crash && !isStoppedByImport) expect(crash ?? "no exception", code).toContain(trace.crash.raises);

  const certain = trace.events.filter(({ certainty }) => certainty === "certain");
  /** That a call starts is one claim, and that it comes to an end is another. */
  const mayNotFinish = (event: Event) => {
    const during = trace.events.slice(event.index + 1, ("end" in event ? event.end : event.index + 1) + 1);
    return during.some(({ kind, certainty }) => kind === "failure" || certainty !== "certain");
  };
  let next = 0;
  let count = 0;
  for (const event of certain) {
    for (const claim of claimsOf(event)) {
      // After a failure the interpreter goes on with unknown values, which no real run produces.
      if (claim.isLate && (mayNotFinish(event) || (crash && event.kind !== "bind"))) continue;
      let at = next;
      while (at < entries.length && !matches(claim, entries[at])) at++;
      // Certain means: unless something that the interpreter cannot see raises first.
      if (at === entries.length && (isCut || isStoppedByImport || (crash && !trace.crash))) return count;
      const shown = typeof claim.value === "object" ? optionsOf(claim.value).map(startOfDescription) : claim.value;
      expect(
        at,
        `CPython has no ${claim.kind} (${shown}) for ${event.node.text} on line ${event.node.line} of\n${code}`,
      ).toBeLessThan(entries.length);
      if (!claim.isLate) next = at + 1;
      count++;
    }
  }
  return count;
}
