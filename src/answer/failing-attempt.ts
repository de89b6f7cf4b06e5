import { isQuoted } from "../errors/error";
import type { Standing } from "../paste/parts/standing";
import type { Paste } from "../paste/read";
import { isFallback } from "../pitfalls/catalogue";
import type { Model } from "../python/model";
import { type Examination, examine, hasMistake } from "./examine";
import type { FixRequest } from "./fix";

/** What points to an attempt as the one that the post is about. Explaining the asker's error outweighs all the rest. */
const WEIGHT = { explainsError: 20, hasFailingLine: 4, hasMistake: 2, hasPitfall: 1 };
const WEIGHT_OF_STANDING: Readonly<Record<Standing, number>> = {
  fails: 2,
  quote: 0,
  sketch: -2,
  works: -4,
  wanted: -8,
};

interface Chosen extends Examination {
  /** The post's other programs. */
  readonly otherVersions: readonly Model[];
}

/** Examines every program in a post, and picks the one that fails. Of equals, the first counts. */
export function examineFailingAttempt(paste: Paste, request: FixRequest): Chosen {
  const all = [paste, ...paste.alternatives].map((attempt) => examine(attempt, paste, request));
  const asShown = all.filter(({ attempt }) => !attempt.isGuess);
  const best = (candidates: readonly Examination[]): Examination =>
    candidates.reduce((one, other) => (weigh(other, paste) > weigh(one, paste) ? other : one));
  const shown = best(asShown);
  // Switching code on, or adding a call, is a guess, which is only worth making if it brings out the failure that the asker reports.
  const hasQuotedError = paste.errors.some(isQuoted);
  const showsFailure = hasQuotedError ? explainsQuotedError : hasMistake;
  const switchedOn = showsFailure(shown) ? [] : all.filter((one) => one.attempt.isGuess && showsFailure(one));
  const chosen = switchedOn.length > 0 ? best(switchedOn) : shown;
  const otherVersions = asShown.filter((one) => one !== chosen).map(({ original }) => original.diagnosis.model);
  return { ...chosen, otherVersions, notes: [...chosen.notes, ...mentionOthers(chosen, asShown)] };
}

function weigh(examination: Examination, { errors }: Paste): number {
  const { attempt, explained } = examination;
  const rows = new Set(attempt.tree.text.split("\n").map((row) => row.trim()));
  const failingLine = errors.at(-1)?.frames.findLast(({ isInLibrary }) => !isInLibrary)?.source;
  const weights = [
    explainsQuotedError(examination) && WEIGHT.explainsError + (explained[0]?.match.strength ?? 0),
    failingLine !== undefined && rows.has(failingLine) && WEIGHT.hasFailingLine,
    hasMistake(examination) && WEIGHT.hasMistake,
    examination.findings.some(({ id, severity }) => severity === "error" && !isFallback(id)) && WEIGHT.hasPitfall,
    attempt.standing && WEIGHT_OF_STANDING[attempt.standing],
  ];
  return weights.reduce<number>((sum, weight) => sum + (weight || 0), 0);
}

function explainsQuotedError({ explained }: Examination): boolean {
  return explained.some(({ error }) => isQuoted(error));
}

/** Another failed attempt gets a sentence, so that leaving it out does not read as approval. */
function mentionOthers(chosen: Examination, all: readonly Examination[]): string[] {
  const told = new Set(chosen.findings.map(({ title }) => title));
  for (const { attempt, findings } of all) {
    if (attempt.name === chosen.attempt.name || (attempt.standing && attempt.standing !== "fails")) continue;
    const mistake = findings.find(
      ({ id, severity, title }) => severity === "error" && !isFallback(id) && !told.has(title),
    );
    if (mistake)
      return [`There is another mistake in ${attempt.name}: ${mistake.title}. Send that code alone for a repair.`];
  }
  return [];
}
