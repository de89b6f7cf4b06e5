import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { libraryFormat } from "../../src/libraries/format";
import { LIBRARIES, libraryDecorator, mayExport, usualPath } from "../../src/libraries/libraries";
import { matches } from "../../src/libraries/patterns";

const FOLDER = new URL("../../knowledge/libraries/", import.meta.url);

function faultsOf(data: unknown) {
  const { error } = libraryFormat.safeParse(data);
  return error ? z.prettifyError(error) : "";
}

describe("the files of knowledge/libraries", () => {
  const files = readdirSync(FOLDER);

  it.each(files)("%s has the right format", (file) => {
    expect(faultsOf(JSON.parse(readFileSync(new URL(file, FOLDER), "utf8")))).toBe("");
  });

  it("bundles every one", () => {
    expect(LIBRARIES).toHaveLength(files.length);
  });

  it("says where a fault is", () => {
    const faults = faultsOf({
      name: "x",
      decorators: [{ paths: ["x.{a,b"], usage: "bare", returns: "target", regsters: true }],
    });
    expect(faults).toContain("must close each {");
    expect(faults).toContain("decorators[0].paths[0]");
    expect(faults).toContain('"regsters"');
  });
});

describe("looking up", () => {
  it.each([
    ["flask.{Flask,Blueprint}().route", "flask.Blueprint().route", true],
    ["pytest.mark.*", "pytest.mark.slow", true],
    ["pytest.*", "pytest.mark.slow", false],
    ["**.add_cog", "?.bot.add_cog", true],
    ["patch{,.object}", "patch", true],
    ["[A-Z]*", "button", false],
    ["a.b", "axb", false],
  ])("%s against %s", (pattern, text, isMatch) => {
    expect(matches(pattern, text)).toBe(isMatch);
  });

  it("follows aliases, and only on whole names", () => {
    expect(usualPath("nextcord.ext.commands.AutoShardedBot().event")).toBe("discord.ext.commands.Bot().event");
    expect(usualPath("mockito.when")).toBe("mockito.when");
    expect(libraryDecorator("discord.ext.commands.Bot().tree.command")?.needsCoroutine).toBe(true);
  });

  it("takes an unknown module to export any public name", () => {
    expect([mayExport("math", "sqrt"), mayExport("math", "area"), mayExport("shapes", "area")]).toEqual([
      true,
      false,
      true,
    ]);
  });
});
