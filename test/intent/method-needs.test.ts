import { describe, expect, it } from "vitest";
import { isKindImposed, needsOf } from "../../src/intent/method-needs";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { py } from "../support/python-source";

const model = new Model(
  parse(py`
    class Till:
        RATE = 2
        def __init__(self): self.pence = 0
        def total(self): return self.RATE * self.pence
        def rate(self): return self.RATE
        def blank(self): return type(self)()
        def double(self, n): return n * 2
        def describe(self): return "till"
        @staticmethod
        def make(): return Till()
        @classmethod
        def peek(cls): return cls.pence
    class Kiosk(Till):
        def describe(self): return super().describe()`),
  13,
);
const method = (name: string) =>
  model.functions.find(({ qualifiedName }) => qualifiedName === name) ?? expect.unreachable();

describe("what a method needs", () => {
  it.each([
    ["Till.total", "instance", "self.pence"],
    ["Till.rate", "class", "self.RATE"],
    ["Till.blank", "class", "type(self)"],
    ["Till.double", "neither", undefined],
    ["Till.make", "class", "Till"],
    ["Till.peek", "instance", "cls.pence"],
    ["Kiosk.describe", "instance", "super()"],
  ])("%s needs: %s", (name, context, evidence) => {
    const needs = needsOf(method(name));
    expect([needs.context, needs.evidence?.text]).toEqual([context, evidence]);
  });

  it("leaves the kind of special and overridden methods alone", () => {
    const names = ["Till.__init__", "Till.describe", "Till.double"];
    expect(names.map((name) => isKindImposed(method(name)))).toEqual([true, true, false]);
  });
});
