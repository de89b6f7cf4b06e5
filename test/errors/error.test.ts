import { expect, test } from "vitest";
import { compareErrors } from "../../src/errors/compare";
import { readError } from "../../src/errors/error";
import { findEntry } from "../../src/knowledge/entries";
import { findErrorMeaning, listErrorMeanings } from "../../src/knowledge/error-meanings";

test.each([
  [
    "TypeError: Pot.pour() missing 2 required positional arguments: 'cup' and 'milk'",
    { kind: "missing-argument", callee: "pour", name: "cup", count: 2 },
  ],
  ["TypeError: pour() takes at least 3 arguments (1 given)", { kind: "missing-argument", callee: "pour", count: 2 }],
  ["TypeError: pour() takes at most 2 arguments (3 given)", { kind: "extra-argument", callee: "pour", count: 1 }],
  [
    "TypeError: a.<locals>.b() takes from 1 to 2 positional arguments but 4 were given",
    { kind: "extra-argument", callee: "b", count: 2 },
  ],
  ["TypeError: Pot() takes no arguments", { kind: "takes-no-arguments", owner: "Pot" }],
  [
    "TypeError: pour() got multiple values for keyword argument 'cup'",
    { kind: "given-twice", callee: "pour", name: "cup" },
  ],
  [
    "TypeError: pour() got an unexpected keyword argument 'cup'",
    { kind: "unexpected-keyword", callee: "pour", name: "cup" },
  ],
  ["NameError: name 'lid' is not defined. Did you mean: 'self.lid'?", { kind: "undefined-name", name: "lid" }],
  ["AttributeError: Pot instance has no attribute 'lid'", { kind: "no-attribute", owner: "Pot", name: "lid" }],
  [
    "AttributeError: 'function' object has no attribute 'lid'",
    { kind: "no-attribute", owner: "function", name: "lid" },
  ],
  [
    "AttributeError: type object 'Pot' has no attribute 'lid'",
    { kind: "no-class-attribute", owner: "Pot", name: "lid" },
  ],
  ["AttributeError: can't set attribute 'lid'", { kind: "no-setter", name: "lid" }],
  ["TypeError: 'functools.partial' object is not callable", { kind: "not-callable", owner: "partial" }],
  [
    "TypeError: Can't instantiate abstract class Pot with abstract method pour",
    { kind: "abstract-class", owner: "Pot" },
  ],
])("%s is taken apart, and has a meaning", (text, complaint) => {
  const error = readError(text, "seen");
  expect(error.complaint).toEqual(complaint);
  expect(findErrorMeaning(error)?.when.kind?.test(complaint.kind)).toBe(true);
});

test.each([
  ["SyntaxError: invalid syntax", "SyntaxError: unmatched ')'", "same"],
  [
    "init() missing 1 required positional argument",
    "TypeError: Pot.__init__() missing 1 required positional argument: 'lid'",
    "same",
  ],
  ["TypeError", "TypeError: unhashable type: 'list'", "compatible"],
  ["NameError: name 'lid' is not defined", "NameError: name 'pot' is not defined", "different"],
])("%s and %s are %s", (one, other, likeness) => {
  expect(compareErrors(readError(one, "quoted"), readError(other, "seen"))).toBe(likeness);
});

test("a framework's wrapping is taken off", () => {
  expect(readError("errors.ExtensionFailed: Extension 'tea' raised an error: KeyError: 'lid'", "quoted")).toMatchObject(
    {
      text: "KeyError: 'lid'",
      type: "KeyError",
      message: "'lid'",
    },
  );
});

test("the meanings name only pitfalls that have an entry", () => {
  const ids = listErrorMeanings().flatMap(({ pitfalls, confirms }) => [...pitfalls, ...confirms]);
  expect(ids.filter((id) => !findEntry(id))).toEqual([]);
});

test("a meaning is short enough to lead a reply", () => {
  expect(listErrorMeanings().filter(({ means, causes }) => means.length + causes.join().length > 600)).toEqual([]);
});
