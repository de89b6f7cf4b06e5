/**
 * What one of Python's messages says. `callee` is a function's own name, without its class, and `owner` is a class's
 * name. A part that is undefined was left out, by an older Python or by the asker.
 */
export type Complaint =
  | { readonly kind: "missing-argument"; readonly callee?: string; readonly name?: string; readonly count?: number }
  | { readonly kind: "extra-argument"; readonly callee?: string; readonly count?: number }
  | { readonly kind: "unexpected-keyword" | "given-twice"; readonly callee?: string; readonly name?: string }
  | { readonly kind: "unbound-method"; readonly callee?: string; readonly owner?: string }
  | { readonly kind: "undefined-name" | "unbound-local" | "no-setter"; readonly name?: string }
  | { readonly kind: "no-attribute" | "no-class-attribute"; readonly owner?: string; readonly name?: string }
  | { readonly kind: "not-callable" | "not-subscriptable" | "not-iterable"; readonly owner?: string }
  | { readonly kind: "abstract-class" | "takes-no-arguments"; readonly owner?: string }
  | { readonly kind: "recursion" };

/** Any complaint's parts, for code that treats all kinds alike. */
export interface ComplaintParts {
  readonly kind: Complaint["kind"];
  readonly callee?: string;
  readonly owner?: string;
  readonly name?: string;
  readonly count?: number;
}

export interface FoundComplaint {
  readonly complaint: Complaint;
  /** The exception that is worded so. */
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

type Groups = Readonly<Record<string, string | undefined>>;

interface Wording {
  readonly type: string;
  readonly pattern: RegExp;
  read(groups: Groups): Complaint;
}

const NUMBER_WORDS = ["zero", "one", "two", "three", "four", "five"];
const NUMBER = String.raw`\d{1,4}|no|an?|${NUMBER_WORDS.join("|")}`;

/** People who retype a message change its quotes, or leave them out. */
const quoted = (group: string): string => String.raw`['"]?(?<${group}>\w{1,80})['"]?`;
const CALLEE = String.raw`(?:(?<![\w.<>])(?:[\w<>]{1,80}\.){0,6}(?<callee>[\w<>]{1,80}) ?\(\) )?`;
const OWNER = String.raw`(?:(?<![\w.])['"]?(?:\w{1,80}\.){0,6}(?<owner>\w{1,80})['"]? )`;
const ABILITY = "(?<ability>callable|subscriptable|iterable)";
const IS_NOT = "(?:is not|isn'?t|not)";

function wording(type: string, source: string, read: Wording["read"]): Wording {
  return { type, pattern: new RegExp(source, "i"), read };
}

/** Every version's wording from Python 2 on, and the usual ways of retelling it. The first that fits counts. */
const WORDINGS: readonly Wording[] = [
  wording("TypeError", String.raw`\bmodule(?:\.__init__)?\(\) takes at most 2 arguments(?: \(3 given\))?`, () => ({
    kind: "extra-argument",
    callee: "module",
  })),
  wording(
    "TypeError",
    String.raw`unbound method ${CALLEE}must be called with (?:an? )?(?<owner>\w+) instance(?: as first argument(?: \([^)]*\))?)?`,
    ({ callee, owner }) => ({ kind: "unbound-method", callee, owner }),
  ),
  wording(
    "TypeError",
    String.raw`${CALLEE}(?:is )?missing (?:(?<count>${NUMBER}) )?(?:(?:required|positional|keyword-only) ){1,2}arguments?(?::? ['"](?<name>\w+)['"]|: (?<bare>\w+)|,? (?<receiver>self|cls)\b)?`,
    ({ callee, count, name, bare, receiver }) => ({
      kind: "missing-argument",
      callee,
      name: name ?? bare ?? receiver,
      count: toNumber(count),
    }),
  ),
  wording(
    "TypeError",
    String.raw`${CALLEE}takes (?:exactly |at least |at most |from \d+ to )?(?<takes>${NUMBER}) (?:positional |non-keyword )?arguments?,? (?:\(|but )(?<given>${NUMBER}) (?:positional arguments? \([^)]*\) )?(?:(?:was |were |is |are )?given\)?|was$|were$)`,
    compareCounts,
  ),
  wording("TypeError", String.raw`(?<![\w.])(?<owner>\w{1,80})\(\) takes no (?:arguments|parameters)`, ({ owner }) => ({
    kind: "takes-no-arguments",
    owner: owner === "object" ? undefined : owner,
  })),
  wording("TypeError", `${CALLEE}(?:got an )?unexpected keyword argument ${quoted("name")}`, ({ callee, name }) => ({
    kind: "unexpected-keyword",
    callee,
    name,
  })),
  wording(
    "TypeError",
    `${CALLEE}(?:got )?multiple values for (?:keyword )?argument ${quoted("name")}`,
    ({ callee, name }) => ({ kind: "given-twice", callee, name }),
  ),
  wording(
    "UnboundLocalError",
    `local variable ${quoted("name")} (?:is )?(?:referenced before assignment|where it is not associated with a value)`,
    ({ name }) => ({ kind: "unbound-local", name }),
  ),
  wording("NameError", `(?:global )?name ${quoted("name")} ${IS_NOT} defined`, ({ name }) => ({
    kind: "undefined-name",
    name,
  })),
  wording("AttributeError", `(?:type object|class) ${OWNER}has no attribute ${quoted("name")}`, ({ owner, name }) => ({
    kind: "no-class-attribute",
    owner,
    name,
  })),
  wording(
    "AttributeError",
    `${OWNER}?(?:object|instance) has no attribute(?: ${quoted("name")})?`,
    ({ owner, name }) => ({ kind: "no-attribute", owner: unlessArticle(owner), name }),
  ),
  wording(
    "AttributeError",
    String.raw`can(?:'?t|not) set attribute(?: ['"](?<old>\w+)['"])?|property ${quoted("name")} of \S+ object has no setter`,
    ({ old, name }) => ({ kind: "no-setter", name: name ?? old }),
  ),
  wording("AttributeError", `attribute '__isabstractmethod__' of ${OWNER}objects is not writable`, ({ owner }) => ({
    kind: "no-attribute",
    owner,
    name: "__isabstractmethod__",
  })),
  wording("TypeError", `${OWNER}?object ${IS_NOT} ${ABILITY}`, ({ owner, ability }) => ({
    kind: lacking(ability),
    owner: unlessArticle(owner),
  })),
  wording("TypeError", `can(?:'?t|not) instantiate abstract class ${quoted("owner")}`, ({ owner }) => ({
    kind: "abstract-class",
    owner,
  })),
  wording("RecursionError", "max(?:imum)? recursion depth(?: exceeded)?", () => ({ kind: "recursion" })),
];

/** Too loose for any sentence, but safe in one that is known to report an error: "it says that `self` is undefined". */
const PARAPHRASES: readonly Wording[] = [
  wording(
    "TypeError",
    String.raw`(?:(?<![\w.])(?:\w{1,80}\.)?(?<callee>\w{1,80})\(\)[\w ]{0,40}? )?(?:missing (?:an? |the |one |its )?(?:['"]?(?<name>self|cls)['"]? )?(?:argument|parameter)|missing ['"]?(?<receiver>self|cls)\b['"]?|(?:too few|not enough) arguments)`,
    ({ callee, name, receiver }) => ({ kind: "missing-argument", callee, name: name ?? receiver }),
  ),
  wording(
    "TypeError",
    String.raw`(?:(?<![\w.])(?:\w{1,80}\.)?(?<callee>\w{1,80})\(\)[\w ]{0,40}? )?too many (?:positional )?arguments`,
    ({ callee }) => ({ kind: "extra-argument", callee }),
  ),
  wording(
    "TypeError",
    String.raw`${CALLEE}(?:takes|expects|wants|needs) (?:only )?(?<takes>${NUMBER}) (?:\w+ )?(?:arg|param)\w*,? (?:but|and|yet) (?:\w+ ){0,4}?(?<given>\d{1,4}|none|${NUMBER_WORDS.join("|")})\b`,
    compareCounts,
  ),
  wording("UnboundLocalError", "referenced before assignment", () => ({ kind: "unbound-local" })),
  wording(
    "NameError",
    String.raw`(?<!\w)(?:method|function|${quoted("name")}) (?:${IS_NOT} defined|is undefined)`,
    ({ name }) => ({
      kind: "undefined-name",
      name: unlessArticle(name),
    }),
  ),
  wording("AttributeError", `has no attribute (?:called |named )?${quoted("name")}`, ({ name }) => ({
    kind: "no-attribute",
    name,
  })),
  wording("TypeError", `${OWNER}?${IS_NOT} ${ABILITY}`, ({ owner, ability }) => ({
    kind: lacking(ability),
    owner: /^(?:NoneType|classmethod|staticmethod|property|int|str|list|dict)$/.test(owner ?? "") ? owner : undefined,
  })),
  wording("RecursionError", "recursion (?:error|limit)", () => ({ kind: "recursion" })),
];

/** The complaint in a text that is, or retells, an error's message. */
export function findComplaint(text: string): FoundComplaint | undefined {
  return findPythonWording(text) ?? findAmong(PARAPHRASES, text);
}

/** The same for any text: only Python's own words count. */
export function findPythonWording(text: string): FoundComplaint | undefined {
  return findAmong(WORDINGS, text);
}

function findAmong(wordings: readonly Wording[], text: string): FoundComplaint | undefined {
  const straight = text.replace(/[`‘’]/g, "'").replace(/[“”]/g, '"');
  for (const { type, pattern, read } of wordings) {
    const match = pattern.exec(straight);
    if (match)
      return { type, complaint: read(match.groups ?? {}), start: match.index, end: match.index + match[0].length };
  }
  return undefined;
}

function lacking(ability = ""): "not-callable" | "not-subscriptable" | "not-iterable" {
  if (/^call/i.test(ability)) return "not-callable";
  return /^iter/i.test(ability) ? "not-iterable" : "not-subscriptable";
}

function compareCounts({ callee, takes, given }: Groups): Complaint {
  const surplus = (toNumber(given) ?? 0) - (toNumber(takes) ?? 0);
  return { kind: surplus < 0 ? "missing-argument" : "extra-argument", callee, count: Math.abs(surplus) };
}

function toNumber(word: string | undefined): number | undefined {
  if (word === undefined) return undefined;
  if (/^an?$/i.test(word)) return 1;
  return /^\d/.test(word) ? Number(word) : Math.max(0, NUMBER_WORDS.indexOf(word.toLowerCase()));
}

/** In "says the object is not callable", `the` names nothing. */
function unlessArticle(word: string | undefined): string | undefined {
  const isFiller = /^(?:the|an|my|this|that|it|its|is|says|saying|class|variable|decorator)$/;
  return isFiller.test(word ?? "") ? undefined : word;
}
