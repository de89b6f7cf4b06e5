import { describe, expect, it } from "vitest";
import { freshLocal, freshName, instanceName } from "../../src/cures/editing/naming";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";

const modelOf = (code: string) => new Model(parse(code), 13);

describe("a new name", () => {
  it.each([
    ["_started", "x = 1", "_started"],
    ["_started", "_started = 1", "_new_started"],
    ["result", "result = 1", "outcome"],
    ["CartMeta", "CartMeta = 1", "NewCartMeta"],
    ["LIMIT", "LIMIT = 1", "NEW_LIMIT"],
    ["sum", "x = 1", "new_sum"],
    ["n", "n = new_n = other_n = extra_n = 1", "new_other_n"],
  ])("for %s beside `%s` is %s", (wanted, code, name) => expect(freshName(modelOf(code), wanted)).toBe(name));

  it("avoids the function's own variables", () => {
    expect(freshLocal(modelOf("def timed(wrapper): return wrapper").functions[0], "wrapper")).toBe("inner");
  });

  it.each([
    ["HTTPClient", "http_client"],
    ["List", "the_list"],
    ["Pass", "the_pass"],
  ])("for an object of %s is %s", (cls, name) => {
    expect(instanceName(modelOf(`class ${cls}: pass`).classes[0])).toBe(name);
  });
});
