import { applyEdits, insertAt, replace } from "../../src/cures/edits";
import { parse } from "../../src/python/parse";

const DEFINITIONS = /_definition$|^(future_)?import_/;

const indented = (code: string) => code.replace(/^(?=.)/gm, "    ");
const topLevel = (code: string) => parse(code).root.children.filter(({ type }) => !DEFINITIONS.test(type));

/** The calls by which the module itself makes objects of its own classes. */
function constructions(code: string) {
  const classes = parse(code)
    .ofType("class_definition")
    .map((cls) => cls.child("name")?.text);
  return topLevel(code)
    .flatMap((statement) => statement.findAll("call"))
    .filter((call) => classes.includes(call.child("function")?.text) && !call.closest("string"));
}

const routed = (before: string, after: string) => (code: string) =>
  applyEdits(
    code,
    constructions(code).flatMap(({ start, end }) => [insertAt(start, before), insertAt(end, after)]),
  );

const underCondition = (condition: string) => (code: string) =>
  applyEdits(
    code,
    topLevel(code).map((statement) => replace(statement, `if ${condition}:\n${indented(statement.text)}`)),
  );

/** Ways to write a program differently that seldom change what it does. CPython decides each time. */
export const REWRITES: Record<string, (code: string) => string> = {
  "objects through a helper": (code) => `def checked(thing):\n    return thing\n${routed("checked(", ")")(code)}`,
  "objects through a list": routed("[", "][0]"),
  "objects through a dict": routed('{"key": ', '}["key"]'),
  "objects through a lambda": routed("(lambda made: made)(", ")"),
  "results through a variable": (code) => {
    const tree = parse(code);
    const returns = tree
      .ofType("return_statement")
      .filter(({ start, children }) => children[0] && code.slice(tree.lineStart(start), start).trim() === "");
    return applyEdits(
      code,
      returns.map((one) =>
        replace(one, `outcome = ${one.children[0].text}\n${tree.indentAt(one.start)}return outcome`),
      ),
    );
  },
  "classes and decorators under an alias": (code) => {
    const tree = parse(code);
    const edits = tree.root.children.flatMap((statement) => {
      const name = (statement.child("definition") ?? statement).child("name")?.text;
      const uses = [
        ...constructions(code).map((call) => call.children[0]),
        ...tree.ofType("decorator").map((line) => line.children[0]),
      ];
      const later = uses.filter(({ text, start }) => text === name && start > statement.end);
      if (!statement.type.endsWith("_definition") || !later[0]) return [];
      return [insertAt(statement.end, `\nsame_${name} = ${name}`), ...later.map((use) => replace(use, `same_${name}`))];
    });
    return applyEdits(code, edits);
  },
  "behind a known condition": underCondition('__name__ == "__main__"'),
  "behind an unknown condition": underCondition("0.5 * 2 > 0.1"),
  "nested in a function": (code) => `def whole_program():\n${indented(code)}\nwhole_program()\n`,
};
