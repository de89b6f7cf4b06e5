import { describe, expect, it } from "vitest";
import { kindOf } from "../../src/interpreter/queries/functions";
import { matchArguments, writtenArguments } from "../../src/python/calls";
import { misfitError } from "../../src/python/exceptions";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { INSTALLED_VERSIONS, runPython } from "../support/cpython";
import { py } from "../support/python-source";

const modelOf = (code: string, version = 14) => new Model(parse(code), version);

describe("scope rules agree with CPython about `x`", () => {
  it.each([
    "class A:\n  x = 1\n  y = x",
    "class A:\n  y = x\n  x = 1",
    "x = 0\nclass A:\n  y = x\n  x = 1",
    "class A:\n  x = 1\n  def f(self): return x\nA().f()",
    "class A:\n  x = 1\n  def f(self, y=x): pass",
    "class A:\n  x = [1]\n  y = [n for n in x]",
    "class A:\n  x = [1]\n  y = [n for n in (1,) for m in x]",
    "class A:\n  x = 1\n  class B:\n    y = x",
    "class A:\n  x = 1\n  del x\n  y = x",
    "def f(x):\n  class A:\n    y = x\nf(1)",
    "def f(x):\n  class A:\n    x = x\nf(1)",
    "x = 1\ndef f():\n  x += 1\nf()",
    "def f():\n  global x\n  x = 1\nf()\nx",
    "def f():\n  x = 1\n  def g():\n    nonlocal x\n    x += 1\n  g()\nf()",
    "def f(): return x\nx = 1\nf()",
    "for n in (0, 1):\n  if n: x\n  x = n",
    "[x := n for n in (1,)]\nx",
    "[x for x in (1,)]\nx",
    "class A:\n  def f(self) -> x: pass",
    "from __future__ import annotations\nclass A:\n  def f(self) -> x: pass",
    "def f():\n  y: x = 1\nf()",
  ])("%j", async (code) => {
    for (const version of INSTALLED_VERSIONS) {
      const { raises } = await runPython(code, version);
      const unbound = modelOf(code, version).unboundReferences.map(({ text }) => text);
      expect(unbound, `3.${version}`).toEqual(raises ? ["x"] : []);
    }
  });
});

describe("argument fitting agrees with CPython", () => {
  const signatures = ["", "a", "a, b=1", "a, /, b", "a, *, k", "*rest, k=1", "a, b, c, **more"];
  const calls = ["", "1", "1, 2", "1, 2, 3", "1, a=2", "1, k=2", "1, 2, k=3", "1, z=2"];

  it.each(signatures)("def f(%s)", async (signature) => {
    for (const given of calls.filter((call) => !(signature.includes("/") && call.includes("a=")))) {
      const code = `def f(${signature}): pass\nf(${given})\n`;
      const { functions, calls: nodes } = modelOf(code);
      const misfit = matchArguments(functions[0].parameters, writtenArguments(nodes[0], 0)).misfit;
      expect(misfit ? misfitError(functions[0], misfit, 14) : null, code).toBe((await runPython(code)).raises);
    }
  });
});

describe("kinds of method", () => {
  it("sees through aliases, and leaves an outside decorator unknown", () => {
    const { functions } = modelOf(py`
      import functools as tools
      from elsewhere import magic
      static = staticmethod
      class A:
          @static
          def a(): pass
          @tools.cached_property
          def b(self): pass
          @magic
          def c(self): pass
          @classmethod
          @magic
          def d(cls): pass
          def __init_subclass__(cls): pass`);
    expect(functions.map(kindOf)).toEqual(["staticmethod", "cached_property", "unknown", "classmethod", "classmethod"]);
  });
});
