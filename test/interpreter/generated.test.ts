import fc from "fast-check";
import { expect, it } from "vitest";
import { checkAgainstCPython } from "./oracle";
import { anyProgram } from "./programs";

const SETTINGS = {
  seed: Number(process.env.FUZZ_SEED ?? 2026),
  numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  endOnFailure: true,
  unbiased: true,
};

it("calls certain only what CPython does, on generated programs of classes and decorators", async () => {
  let claims = 0;
  await fc.assert(
    fc.asyncProperty(anyProgram, async (code) => {
      claims += await checkAgainstCPython(code);
    }),
    SETTINGS,
  );
  // An interpreter that was sure of nothing would pass too.
  expect(claims / SETTINGS.numRuns).toBeGreaterThan(40);
});
