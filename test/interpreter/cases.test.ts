import { describe, it } from "vitest";
import { NEWEST_PYTHON, parseVersion } from "../../src/python/version";
import { readCases } from "../support/cases";
import { INSTALLED_VERSIONS } from "../support/cpython";
import { checkAgainstCPython } from "./oracle";

// The examples in test/pitfalls are judged the same way, by `describePitfall`.

describe("what the interpreter calls certain is in CPython's trace", () => {
  it.each(readCases("core", "catalogue", "later", "real"))("$name, and its repair", async (example) => {
    const wanted = parseVersion(example.python);
    const python = INSTALLED_VERSIONS.includes(wanted) ? wanted : NEWEST_PYTHON;
    await checkAgainstCPython(example.code, python);
    if (example.reference) await checkAgainstCPython(example.reference, python);
  });
});
