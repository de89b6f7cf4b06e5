import { Refusal } from "../../refusal";
import { MAX_RUNS_PER_PASTE } from "../../sandbox/limits";
import type { Run, RunProgram } from "../../sandbox/run";

/** Runs that have been made, by the program's text. Null for one that could not be made. */
export type KnownRuns = ReadonlyMap<string, Run | null>;

export interface WantsRuns {
  /** Programs whose run could change this answer, or prove it. */
  readonly wantedRuns: readonly string[];
}

/**
 * Asks for an answer, runs the programs that it wants, and asks again with what they did. Working out an answer thus
 * stays synchronous, and can happen on another thread. Without `runProgram` or `wantedRuns`, the first answer stands.
 */
export async function answerWithRuns<Answer>(
  answerFrom: (runs: KnownRuns | undefined) => Answer | Promise<Answer>,
  runProgram: RunProgram | undefined,
): Promise<Answer> {
  if (!runProgram) return answerFrom(undefined);
  const runs = new Map<string, Run | null>();
  let answer = await answerFrom(runs);
  for (;;) {
    const wanted = wantedBy(answer).slice(0, MAX_RUNS_PER_PASTE - runs.size);
    const results = await Promise.all(wanted.map((program) => runProgram(program)));
    if (results.every((run) => run === null)) return answer;
    for (const [index, program] of wanted.entries()) runs.set(program, results[index] ?? null);
    try {
      answer = await answerFrom(runs);
    } catch (error) {
      // The paste was accepted once, so this means "busy", and the answer so far is better than none.
      if (error instanceof Refusal) return answer;
      throw error;
    }
  }
}

function wantedBy(answer: unknown): readonly string[] {
  return (answer as Partial<WantsRuns> | undefined)?.wantedRuns ?? [];
}
