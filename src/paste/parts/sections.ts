import type { ErrorToExplain } from "../../errors/error";
import { isStatement, joinLines, keywordOf, opensBlock, splitLines } from "../lexing/lines";
import { markCutOff } from "../mend/cut-off";
import { dedent, marginOf, mendFirstLine, mendTabs } from "../mend/indentation";
import { outlineOf, type Statement } from "./outline";
import type { Part } from "./part";
import { type Standing, standingOf } from "./standing";

/** A part of a post, laid out for comparing with the others. */
export interface Source {
  /** Counts the post's blocks of code from 1. */
  readonly number: number;
  /** As it was shown, with its margin. */
  readonly code: string;
  readonly statements: readonly Statement[];
  readonly wasIndented: boolean;
  readonly standing: Standing | undefined;
  readonly errors: readonly ErrorToExplain[];
  readonly isFromFrames: boolean;
}

/** Statements of one source that go into a program. A program is a list of these. */
export interface Section {
  readonly source: Source;
  readonly statements: readonly Statement[];
  /** Other sources whose methods were put into this one's class. */
  readonly patches?: readonly Source[];
}

export function statementsOf(sections: readonly Section[]): Statement[] {
  return sections.flatMap(({ statements }) => statements);
}

export function sourcesOf(sections: readonly Section[]): Source[] {
  return [...new Set(sections.flatMap(({ source, patches = [] }) => [source, ...patches]))];
}

export function toSources(parts: readonly Part[]): Source[] {
  return rejoinBroken(parts).map((part, index, all) => {
    const standing = standingOf(part, index === 0, index === all.length - 1);
    const code = markCutOff(
      mendFirstLine(mendTabs(withoutOuterDots(part.code))),
      part.isFromFrames || standing === "quote",
    );
    return {
      number: index + 1,
      code,
      statements: outlineOf(dedent(code)),
      wasIndented: marginOf(splitLines(code).filter(isStatement)) !== "",
      standing,
      errors: part.errors,
      isFromFrames: part.isFromFrames,
    };
  });
}

/** A `...` at the margin, around indented code, stands for the class that the code was cut from. */
function withoutOuterDots(code: string): string {
  const lines = splitLines(code);
  const kept = lines.filter(({ text }) => !/^\.{3,}\s*$/.test(text));
  return marginOf(kept.filter(isStatement)) === "" ? code : joinLines(kept);
}

/** Words in the middle of a statement, as between a `def` and its body, do not end the part. Nor do comments make one. */
function rejoinBroken(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  let awaits: ((indent: string, keyword: string) => boolean) | undefined;
  for (const part of parts) {
    const statements = splitLines(part.code).filter(isStatement);
    const [first, last, above] = [statements[0], statements.at(-1), joined.at(-1)];
    if (above && (!first || awaits?.(first.indent, keywordOf(first)))) {
      const errors = [...above.errors, ...part.errors];
      joined[joined.length - 1] = {
        ...above,
        code: `${above.code.trimEnd()}\n${part.code}`,
        wordsAfter: part.wordsAfter,
        errors,
      };
    } else {
      joined.push(part);
    }
    if (!last) continue;
    awaits = (indent, keyword) =>
      opensBlock(last)
        ? indent.length > last.indent.length
        : keywordOf(last) === "@" && keyword === "def" && indent === last.indent;
  }
  return joined;
}
