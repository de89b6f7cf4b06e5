import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findEntry, listEntries } from "../../src/knowledge/entries";
import { pitfallsRaising } from "../../src/knowledge/raised-by";
import { searchTopics, suggestTopics } from "../../src/knowledge/search";
import { namesOf } from "../../src/knowledge/search/entry-text";
import { readCases } from "../support/cases";

interface Asked {
  question: string;
  /** Any of these may come first. Empty for a question that is off topic. */
  topics: string[];
}

function isAnsweredWell({ question, topics }: Asked) {
  const [first] = searchTopics(question);
  return first === undefined ? topics.length === 0 : topics.includes(first);
}

function expectShareAnsweredWell(questions: Asked[], share: number) {
  const missed = questions.filter((asked) => !isAnsweredWell(asked)).map(({ question }) => question);
  expect(1 - missed.length / questions.length, `missed:\n${missed.join("\n")}\n`).toBeGreaterThanOrEqual(share);
}

const suggestedIds = (typed: string) => suggestTopics(typed).map(({ id }) => id);

describe("searchTopics", () => {
  it("answers every core question", () => expectShareAnsweredWell(readCases<Asked>("questions", "real-questions"), 1));

  it("puts the right topic first for 90% of further questions, and declines 90% of the off-topic ones", () => {
    const questions = readCases<Asked>("more-questions", "later-questions");
    const onTopic = questions.filter(({ topics }) => topics.length > 0);
    const offTopic = questions.filter(({ topics }) => topics.length === 0);
    expectShareAnsweredWell(onTopic, 0.9);
    expectShareAnsweredWell(offTopic, 0.9);
  });

  it("finds each entry by its id, title and aliases, in any case", () => {
    const questions = listEntries().flatMap((entry) =>
      namesOf(entry).map((name) => ({ question: name.toUpperCase(), topics: [entry.id] })),
    );
    expectShareAnsweredWell(questions, 1);
  });

  it.each([
    ["statcimethod", "method-kinds"],
    ["my decoratr makes the funtion run twcie", "wrapper-calls-twice"],
    ["AttributeError: can't set attribute 'size'", "property-setter-mismatch"],
    ["AttributeError: property 'size' of 'Singleton' object has no setter", "property-setter-mismatch"],
    ["TypeError: Cache.decorate() takes 1 positional argument but 2 were given", "missing-self"],
    ["TypeError: log.<locals>.wrapper() takes 0 positional arguments but 2 were given", "wrapper-drops-arguments"],
    ["AttributeError: 'B' object has no attribute '_B__x'", "private-name-mangled"],
    ["AttributeError: 'B' object has no attribute '__x'", "private-name-mangled"],
    ["TypeError: inner() takes 0 positional arguments but 2 were given", "wrapper-drops-arguments"],
    ["TypeError: '<' not supported between instances of 'property' and 'int'", "property-called"],
    ["NameError: name 'self' is not defined", "self-in-class-body"],
    ["my Fraction class takes other: Fraction and gives a NameError", "class-not-yet-defined"],
    ["ok so what even is self", "class-basics"],
  ])("sends %s to %s", (question, id) => expect(searchTopics(question)[0]).toBe(id));

  it.each([
    ["what does super() do", "super-and-mro"],
    ["super.__init__ gives a TypeError", "super-misused"],
    ["why use static methods", "method-kinds"],
    ["my static method says self is not defined", "staticmethod-uses-self"],
    ["how do I give a property a setter", "property-basics"],
    ["my property says it has no setter", "property-setter-mismatch"],
    ["what is an abstract class", "abstract-methods"],
    ["my abstract class can still be instantiated", "abstractmethod-without-abc"],
  ])("tells a wish to learn from a symptom: %s", (question, id) => expect(searchTopics(question)[0]).toBe(id));

  it.each([
    ["keep a registry of my decorated class methods", "method-registry"],
    ["when is a class method the right choice", "method-kinds"],
  ])('reads "class method" as any method of a class, too: %s', (question, id) =>
    expect(searchTopics(question)[0]).toBe(id),
  );

  it("reads from a traceback's frames that the error is in a class body", () => {
    const traceback = [
      "Traceback (most recent call last):",
      '  File "grid.py", line 1, in <module>',
      '  File "grid.py", line 3, in Grid',
      '  File "grid.py", line 3, in <listcomp>',
      "NameError: name 'SIZE' is not defined",
    ];
    expect(searchTopics(traceback.join("\n"))[0]).toBe("class-scope-comprehension");
    expect(searchTopics(traceback.join(" "))[0]).toBe("class-scope-comprehension");
  });

  it("offers the other causes of an error as runners-up", () => {
    const topics = searchTopics("TypeError: 'classmethod' object is not callable");
    expect(topics).toEqual(expect.arrayContaining(["classmethod-in-class-body", "decorator-order"]));
    expect(searchTopics("NameError: name 'self' is not defined")).toEqual(
      expect.arrayContaining(["missing-self", "staticmethod-uses-self"]),
    );
  });

  it.each([
    "",
    "???",
    "read the author property of a pdf file",
    "override the default config path",
    "<@123456789> @everyone",
    "TypeError: area() takes 2 positional arguments but 5 were given",
    "AttributeError: 'Point' object has no attribute '__dict__'",
    "NameError: name 'decorator_count' is not defined",
    'Traceback (most recent call last):\n  File "/lib/decorator.py", line 2, in wrapper\n    self.run(cls)\nKeyError: 3',
  ])("declines %j", (question) => expect(searchTopics(question)).toEqual([]));

  it("gives only ids of entries, whatever the text", () => {
    const piece = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("@", "__", "self.", "class A", "(", "'", " "),
    );
    const text = fc
      .tuple(fc.array(piece), fc.constantFrom(1, 500))
      .map(([parts, times]) => parts.join("").repeat(times));
    const isSound = (typed: string) => [...searchTopics(typed), ...suggestedIds(typed)].every((id) => findEntry(id));
    fc.assert(fc.property(text, isSound), { seed: 5, numRuns: 60 });
  });
});

describe("suggestTopics", () => {
  it("offers common topics for empty input", () => {
    expect(suggestedIds("  ").slice(0, 2)).toEqual(["method-kinds", "how-decorators-work"]);
  });

  it.each([
    ["deco", "how-decorators-work"],
    ["staticm", "method-kinds"],
    ["missing-w", "missing-wraps"],
    ["how do i make a singl", "singletons"],
  ])("completes %s to %s", (typed, id) => expect(suggestedIds(typed)[0]).toBe(id));

  it("ranks a whole question as the search does", () => {
    for (const { question } of readCases<Asked>("questions")) {
      const topics = searchTopics(question);
      expect(suggestedIds(question).slice(0, topics.length), question).toEqual(topics);
    }
  });

  it("offers no more than Discord takes", () => expect(suggestedIds("a")).toHaveLength(25));
});

describe("pitfallsRaising", () => {
  it("names the main cause first", () => {
    expect(pitfallsRaising("TypeError: 'staticmethod' object is not callable")).toEqual([
      "staticmethod-in-class-body",
      "method-outside-class",
    ]);
  });

  it("prefers a message that names self to one about any name", () => {
    expect(pitfallsRaising("NameError: name 'RATE' is not defined")).toContain("class-name-not-in-scope");
    expect(pitfallsRaising("NameError: name 'self' is not defined")).toEqual([
      "self-in-class-body",
      "staticmethod-uses-self",
      "missing-self",
    ]);
  });

  it("names no concept, even one that lists the error", () => {
    expect(pitfallsRaising("TypeError: non-default argument 'x' follows default argument")).toEqual([
      "dataclass-default-order",
    ]);
  });

  it("names nothing for another error", () => expect(pitfallsRaising("KeyError: 'self'")).toEqual([]));
});
