import { describe, expect, it } from "vitest";
import { checkAgainstCPython } from "../interpreter/oracle";
import { INSTALLED_VERSIONS } from "../support/cpython";
import { PROGRAMS } from "./programs";
import { walkOf } from "./support";

describe("the walk agrees with every CPython", () => {
  it.each(Object.entries(PROGRAMS))("%s", async (_name, { code, calls }) => {
    const failingLine = code.split("\n").findIndex((line) => line.endsWith("# fails")) + 1;
    for (const python of INSTALLED_VERSIONS) {
      await checkAgainstCPython(code, python);
      const { steps, ending } = walkOf(code, python);
      const ran = steps.flatMap(({ kind, event, isCertain }) => {
        if (kind === "resume" && isCertain) return event.call.fn.name;
        return kind === "call" && isCertain && event.fn && /returned|raised/.test(event.outcome) ? event.fn.name : [];
      });
      expect(ran.join(" ")).toBe(calls);
      expect(ending?.line ?? 0).toBe(failingLine);
    }
  });
});
