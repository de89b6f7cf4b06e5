import type { ErrorToExplain } from "../../errors/error";
import { code, listOf } from "../../wording";
import { joinLines } from "../lexing/lines";
import { markCutOff } from "../mend/cut-off";
import { hasLostIndentation } from "../rebuild/reindent";
import { joinStretches } from "../unwrap/join";
import { inRunningOrder, withoutOwnImports } from "./order";
import { headOf, isDefinition } from "./outline";
import type { Part } from "./part";
import { type Section, type Source, sourcesOf, toSources } from "./sections";
import type { Standing } from "./standing";
import { findVersions, type Version } from "./versions";

/** One program that the parts of a post make up. */
export interface Program {
  readonly code: string;
  /** Which of the post's code it is: "code block 2". */
  readonly name: string;
  readonly standing: Standing | undefined;
  /** The errors that are reported beside its code. */
  readonly ownErrors: readonly ErrorToExplain[];
  /** All of it was shown only in a traceback. */
  readonly isFromFrames: boolean;
  /** How it was put together, one sentence each. */
  readonly notes: readonly string[];
}

/** More than a post has. Past these, comparing every part with every other would be slow, so they are simply joined. */
const MAX_PARTS = 24;
const MAX_LENGTH = 40_000;
const MAX_PROGRAMS = 6;

/** The programs in a post, in the order shown. `errors` are all that it reports. */
export function findPrograms(parts: readonly Part[], errors: readonly ErrorToExplain[]): Program[] {
  const joined = joinStretches(parts.map(({ code }) => code));
  const asOne = {
    code: joined,
    name: "your code",
    standing: undefined,
    ownErrors: errors,
    isFromFrames: false,
    notes: [],
  };
  if (parts.length > MAX_PARTS || joined.length > MAX_LENGTH || hasLostIndentation(joined)) return [asOne];
  const [only] = parts.length === 1 ? parts : [];
  if (only && !only.isFromFrames) {
    // A plain file is whole. Code amid words may stop short.
    return [only.wordsBefore === "" && only.wordsAfter === "" ? asOne : { ...asOne, code: markCutOff(joined, false) }];
  }
  const sources = toSources(parts);
  const undefinedNames = new Set(
    errors.flatMap(({ complaint }) => (complaint?.kind === "undefined-name" ? (complaint.name ?? []) : [])),
  );
  return versionsAmong(sources)
    .slice(0, MAX_PROGRAMS)
    .map((version) => assemble(version, sources, undefinedNames));
}

/** The wanted behaviour may be that of other code than the asker's, so it is joined to theirs only in a last version. */
function versionsAmong(sources: readonly Source[]): Version[] {
  const wanted = sources.find((source) => isWantedSession(source, sources));
  if (!wanted) return findVersions(sources);
  const joined = findVersions(sources).filter(({ sections }) => sourcesOf(sections).includes(wanted));
  const own = findVersions(sources.filter((source) => source !== wanted));
  return [...own, ...joined.map((version) => ({ ...version, change: wanted }))];
}

/** Without calls of the asker's own above it, it is all that shows how their code is used. */
function isWantedSession({ standing, statements, number }: Source, all: readonly Source[]): boolean {
  if (standing !== "wanted" || statements.some(isDefinition)) return false;
  return all.some((other) => other.number < number && other.statements.some(({ kind }) => kind === "action"));
}

function assemble({ sections, change }: Version, all: readonly Source[], undefinedNames: ReadonlySet<string>): Program {
  const inOneFile = withoutOwnImports(sections);
  const ordered = inRunningOrder(inOneFile, undefinedNames);
  const used = sourcesOf(sections);
  const own = used.filter(({ number }) => number >= (change?.number ?? 0));
  const borrowed = used.filter((source) => !own.includes(source));
  const leftOut = all.filter((source) => !used.includes(source));
  const notes = [
    (change || leftOut.some(isShownBlock)) && describeChoice(own, borrowed, leftOut),
    inOneFile.some((section, index) => section !== sections[index]) &&
      "I read your files as one, so an import between them became a comment.",
    ordered.some((section, index) => section !== inOneFile[index] && isShownBlock(section.source)) &&
      "I put your blocks of code in the order in which they can run.",
  ];
  return {
    code: joinStretches(ordered.map(write)),
    name: nameBlocks(own),
    standing: change?.standing ?? commonStanding(own),
    ownErrors: own.flatMap(({ errors }) => errors),
    isFromFrames: !used.some(isShownBlock),
    notes: notes.filter((note) => typeof note === "string"),
  };
}

function isShownBlock({ isFromFrames }: Source): boolean {
  return !isFromFrames;
}

/** An untouched source keeps its margin, which shows that it was cut out of a class. */
function write({ source, statements }: Section): string {
  return statements === source.statements ? source.code : joinLines(statements.flatMap(({ lines }) => lines));
}

function commonStanding(sources: readonly Source[]): Standing | undefined {
  const standings = sources.map(({ standing }) => standing);
  return standings.includes("fails")
    ? "fails"
    : standings.find((standing) => standing && standing !== "quote" && standing !== "wanted");
}

function describeChoice(own: readonly Source[], borrowed: readonly Source[], leftOut: readonly Source[]): string {
  const statements = own[0]?.statements ?? [];
  const head = headOf((statements.find(isDefinition) ?? statements[0])?.lines ?? []);
  const opening = head ? ` (${code(head)})` : "";
  const borrowing = borrowed.length > 0 ? `, with what it needs from ${nameBlocks(borrowed)}` : "";
  const omission = leftOut.length > 0 ? `, and leaves out ${nameBlocks(leftOut)}` : "";
  return `Your post is not one program. This answer is about ${nameBlocks(own)}${opening}${borrowing}${omission}.`;
}

function nameBlocks(sources: readonly Source[]): string {
  const numbers = sources.map(({ number }) => number).sort((one, other) => one - other);
  return `code block${numbers.length > 1 ? "s" : ""} ${listOf(numbers.map(String))}`;
}
