import { describe, expect, it } from "vitest";
import { answerQuestion, answerTopics, openingBlocks, type TopicAnswer } from "../../src/answer/topic";
import { findEntry, listEntries } from "../../src/knowledge/entries";
import { parseEntry } from "../../src/knowledge/entry";
import { blamingFile } from "../../src/knowledge/fault";
import { nameKey, namesOf } from "../../src/knowledge/search/entry-text";
import { readVocabulary } from "../../src/knowledge/search/vocabulary";

const entries = listEntries();

describe("the knowledge base", () => {
  it("gives no id, title or alias to two entries", () => {
    const names = entries.flatMap((entry) => namesOf(entry).map((name) => ({ name, key: nameKey(name), entry })));
    const clashes = names.filter(({ key, entry }) => names.some((other) => other.key === key && other.entry !== entry));
    expect(clashes.map(({ name, entry }) => `${entry.id}: ${name}`)).toEqual([]);
  });

  it("relates each entry only to other entries that exist", () => {
    const dangling = entries.flatMap(({ id, related }) =>
      related.filter((other) => other === id || !findEntry(other)).map((other) => `${id}: ${other}`),
    );
    expect(dangling).toEqual([]);
  });

  it("marks only errors that some entry lists as common or vague", () => {
    const { commonErrors, vagueErrors } = readVocabulary();
    const messages = entries.flatMap(({ errors }) => errors);
    const isListed = (ending: string) => messages.some((message) => message.endsWith(ending));
    expect([...commonErrors, ...vagueErrors].filter((ending) => !isListed(ending))).toEqual([]);
  });

  it.each(["", "nope", "../../README", "../cures/del-helper", "del-helper.md", "a\0b", "__proto__", "x".repeat(5000)])(
    "finds no entry for text that is not an id (%#)",
    (id) => expect(findEntry(id)).toBeUndefined(),
  );
});

describe("answerTopics", () => {
  it("answers with the first id, and offers each other topic once", () => {
    expect(answerTopics(["nope", "del-helper", "module-function", "del-helper"])).toMatchObject({
      kind: "topic",
      id: "del-helper",
      topics: ["del-helper", "module-function"],
      runnersUp: [{ id: "module-function", title: findEntry("module-function")?.title }],
      related: [{ id: "class-helper-leaks" }, { id: "decorators-inside-classes" }],
    });
  });

  it("declines when no id names an entry", () => {
    expect(answerTopics(["nope"])).toMatchObject({ kind: "declined", topics: [] });
  });
});

describe("the first reply", () => {
  const replyTo = (question: string) => {
    const topic = answerQuestion(question) as TopicAnswer;
    return { topic, text: openingBlocks(topic, topic.title).join("\n\n") };
  };

  it("holds a program and what it prints, and fits one message, for every entry", () => {
    for (const { id } of entries) {
      const { topic } = replyTo(id);
      const text = openingBlocks({ ...topic, isNearest: true }, topic.title).join("\n\n");
      expect(text, id).toMatch(/```python\n[^`]+```\n.*prints?:\n/);
      expect(text.length, id).toBeLessThan(2000);
    }
  });

  it("shows a pitfall repaired", () => {
    expect(replyTo("missing-self").text).toContain(findEntry("missing-self")?.repairedExample);
  });

  it("says so when the page is only the nearest, and offers others", () => {
    const { topic, text } = replyTo("can a decorator send telegrams to a zeppelin");
    expect(text).toMatch(/^I am not sure.* nearest/);
    expect(topic.runnersUp).toHaveLength(3);
  });

  it("does not hedge a clear match", () => {
    expect(replyTo("when should I use a static method").topic.isNearest).toBe(false);
  });
});

const FRONT_MATTER = "title: A title\nsymptoms: [it breaks]\nkeywords: [decorator]\ndocs: https://docs.python.org/3/";
const fence = (label: string, text = "print(1)") => `\`\`\`${label}\n${text}\n\`\`\`\n`;
const source = (body: string, frontMatter = FRONT_MATTER) => `---\n${frontMatter}\n---\n${body}`;
const withExample = (results: string) => source(`Answer.\n## Example\n${fence("python")}${results}`);
const parse = (text: string) => blamingFile("sample.md", () => parseEntry("sample", "concepts", text));

describe("reading an entry", () => {
  it("unwraps paragraphs and list items", () => {
    const { answer } = parse(source("One\nline.\n\n- first\n  item\n- second\n"));
    expect(answer).toBe("One line.\n\n- first item\n- second");
  });

  it("reads a file saved on Windows", () => {
    const text = withExample(fence("output", "1"));
    expect(parse(`\ufeff${text.replaceAll("\n", "\r\n")}`)).toEqual(parse(text));
  });

  it("leaves code as it is", () => {
    const code = "## not a heading\n\nif True:\n    print(1)";
    const { sections } = parse(source(`Answer.\n## Example\n${fence("python", code)}${fence("output", "1")}`));
    expect(sections.map(({ text }) => text)).toEqual([
      `${fence("python", code)}This prints:\n${fence("", "1").trim()}`,
    ]);
  });

  it.each([
    ["raises", "This raises:"],
    ["raises 3.8-3.9", "Python 3.9 and older raise:"],
    ["output 3.10+", "Python 3.10 and newer print:"],
    ["output 3.9-3.12", "Python 3.9 to 3.12 print:"],
    ["raises 3.10", "Python 3.10 raises:"],
  ])("labels a block of %s", (label, shown) => {
    expect(parse(withExample(fence(label))).sections[0]?.text).toContain(`\n${shown}\n`);
  });
});

describe("a malformed entry", () => {
  it.each([
    ["Just text.", "must open with front matter"],
    [source("Answer.", `${FRONT_MATTER}\naliases: [@wraps]`), /invalid YAML.* at line 6/],
    [
      source("Answer.", FRONT_MATTER.replace("title", "titel")),
      '"title" must be given, as text; "titel" is not a known key',
    ],
    [
      source("Answer.", `${FRONT_MATTER}\nerrors:\n  - TypeError: no`),
      'item 1 of "errors" must be text; put it in "double',
    ],
    [source("Answer.", `${FRONT_MATTER}\nrelated: del-helper`), '"related" must be a list'],
    [source("Answer.", FRONT_MATTER.replace("https://", "")), '"docs" must be an https:// link'],
    [source("## Why\nBecause."), "the opening answer is empty"],
    [source("x".repeat(901)), "the opening answer has 901 characters; the limit is 900"],
    [source(`Answer.\n## Why\n${"x".repeat(1801)}`), 'the section "Why" has 1801 characters; the limit is 1800'],
    [source("| a | b |"), "line 7: Discord cannot show tables"],
    [withExample(""), "line 9: follow this python block with output or raises"],
    [withExample("```output\n1\n"), "line 12: this code block is never closed"],
    [withExample(fence("prints")), "line 12: label this block python, output or raises"],
    [withExample(fence("output 3.12-3.9")), 'line 12: "output 3.12-3.9" names no Python version'],
    [withExample(`Then:\n${fence("output")}`), "line 13: this output block must come straight after a python block"],
  ])("is refused with its file and its fault (%#)", (text, fault) => {
    expect(() => parse(text)).toThrow(/^sample\.md: /);
    expect(() => parse(text)).toThrow(fault);
  });

  it("is refused if it is a pitfall without its examples", () => {
    expect(() => parseEntry("sample", "pitfalls", source("Answer."))).toThrow('needs a "## Broken" section');
  });
});
