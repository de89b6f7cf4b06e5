import { describe, expect, it } from "vitest";
import { TASKS } from "../../src/discord/analysis/tasks";
import { renderEntryPage, renderTopic, renderWalkthrough, renderWhy } from "../../src/discord/render/explain";
import { renderChanges, renderFix } from "../../src/discord/render/fix";
import { findTopic } from "../../src/discord/topics";
import { parseAnswerView, parseControlId, viewControlId } from "../../src/discord/view";
import { listEntries } from "../../src/knowledge/entries";
import { parseVersion } from "../../src/python/version";
import { CASES, readCases } from "../support/cases";
import { BROKEN, filler } from "./harness";
import { messageFaults } from "./stand-in/limits";
import { Message } from "./stand-in/world";

const LONGEST_ID = "9".repeat(20);
const LINK = `https://discord.com/channels/${LONGEST_ID}/${LONGEST_ID}/${LONGEST_ID}`;

/** Everything that can surround an answer, at once. */
const FRAME = {
  answerId: "a".repeat(12),
  askerId: LONGEST_ID,
  authorId: LONGEST_ID,
  mentionId: LONGEST_ID,
  canPost: true,
  canPin: true,
  canDelete: true,
  pinLinks: [LINK, LINK],
};

function withinLimits(rendered) {
  expect(messageFaults(rendered)).toEqual([]);
  if (rendered.embeds?.length > 0) expect(rendered.files, "what an embed holds is also attached").not.toEqual([]);
  return Object.assign(new Message(undefined), rendered);
}

/** Renders every reply that the code can lead to, and returns the first. */
function renderAll(request) {
  const result = TASKS.fix(request);
  withinLimits(renderFix(result, { ...FRAME, openMenu: "fixes" }));
  const message = withinLimits(renderFix(result, { ...FRAME, openMenu: "versions" }));
  if (result.fixed) {
    expect(message.program.trimEnd()).toBe(result.fixed.trimEnd());
    withinLimits(renderChanges(TASKS.changes(request).diff));
  }
  const walkthrough = TASKS.walkthrough(request);
  withinLimits(renderWalkthrough(walkthrough, { ...FRAME, openMenu: "versions" }));
  withinLimits(renderWhy(walkthrough));
  return message;
}

describe("within Discord's limits", () => {
  it.each(CASES)("the replies to $name", ({ code, python }) => {
    renderAll({ text: code, python: parseVersion(python) });
  });

  it.each(listEntries())("the entry $id, with all its depth", ({ id }) => {
    const topic = findTopic(id);
    expect(withinLimits(renderTopic(topic, FRAME)).content).toContain(topic.answer);
    const pages = [withinLimits(renderEntryPage(topic, 0))];
    while (pages.at(-1).labels.includes("Read on")) pages.push(withinLimits(renderEntryPage(topic, pages.length)));
    for (const { text } of topic.sections) expect(pages.map((page) => page.text).join("")).toContain(text);
  });

  it("the replies to the questions", () => {
    const answers = readCases("questions").map(({ question }) => TASKS.explain({ text: question }));
    const onTopic = answers.filter(({ kind }) => kind === "topic");
    expect(onTopic.length).toBeGreaterThan(0);
    for (const answer of onTopic) withinLimits(renderTopic(answer, FRAME));
  });

  it.each([1200, 1900, 2600, 3400, 3700, 30_000])("a program of about %i characters is never cut", (length) => {
    renderAll({ text: filler(length) + BROKEN, python: 9 });
    renderAll({ text: `NOTE = "${"😀".repeat(length / 2)}"\n${BROKEN}`, python: 9 });
  });

  it("very long names", () => {
    renderAll({ text: BROKEN.replaceAll("area", "a".repeat(3000)), python: 9 });
  });

  it("forty mistakes, with each one accounted for in a file", () => {
    const classes = Array.from({ length: 40 }, (_, n) => BROKEN.replace(/Tile|area/g, (name) => name + n));
    const { files } = renderAll({ text: classes.join("\n"), python: 9 });
    expect(files.find(({ name }) => name === "findings.md").text.match(/^\*\*Line \d+/gm)).toHaveLength(40);
  });

  it("a control that carries the most picks", () => {
    const shown = { answerId: FRAME.answerId, view: { kind: "fix", python: 14, picks: Array(12).fill("a-_Z") } };
    const id = viewControlId("versions", shown);
    expect(id.length).toBeLessThanOrEqual(100);
    expect(parseAnswerView(parseControlId(id).args)).toEqual(shown);
  });
});
