import { existsSync } from "node:fs";
import { describeChanges } from "../answer/changes";
import {
  answerExplain,
  answerWalkthrough,
  type ExplainRequest,
  type QuestionAnswer,
  type TopicAnswer,
} from "../answer/explain";
import { answerFix, type CureOffer, type FindingReport, type FixAnswer, type FixRequest } from "../answer/fix";
import { answerWithRuns } from "../answer/runs/with-runs";
import { looksLikeCode } from "../paste/looks-like-code";
import { formatVersion, type PythonVersion, parseVersion } from "../python/version";
import { Refusal } from "../refusal";
import type { RunProgram } from "../sandbox/run";
import { depthReply, explainReply } from "./explain-reply";
import { fixReply } from "./fix-reply";
import { readInput } from "./inputs";
import type { Block } from "./terminal";

export const CHAT_HELP = [
  "`/fix`, then paste your code and type `/end`. Or `/fix FILE`.",
  "`/explain QUESTION`, or `/explain` and a paste for a walk through the code.",
  "After an answer: `/why`, `/steps`, `/changes`, `/fixes`, `/python X.Y`. Also `/help` and `/quit`.",
].join("\n");

const COMMAND = /^\s*\/(fix|explain|end|why|steps|changes|fixes|python|help|quit|exit)(?:\s+(.*?))?\s*$/;

export function isChatCommand(line: string): boolean {
  return COMMAND.test(line);
}

/** The terminal chat's state: it takes lines and gives replies, and knows nothing of streams. */
export class ChatSession {
  hasQuit = false;
  private paste: { purpose: "fix" | "explain"; lines: string[] } | undefined;
  private python: PythonVersion | undefined;
  private lastFix: FixRequest | undefined;
  private lastTopic: TopicAnswer | QuestionAnswer | undefined;

  constructor(private readonly runProgram?: RunProgram) {}

  get isTakingPaste(): boolean {
    return this.paste !== undefined;
  }

  /** Any command ends a paste in progress. */
  async receive(line: string): Promise<Block[]> {
    const [, command, argument = ""] = COMMAND.exec(line) ?? [];
    if (command) return [...(await this.finishPaste()), ...(await politely(() => this.obey(command, argument)))];
    if (this.paste) this.paste.lines.push(line);
    else if (/^\/\w/.test(line)) return ["I do not know that command.", CHAT_HELP];
    else if (opensCode(line)) this.paste = { purpose: "fix", lines: [line] };
    else if (line.trim() !== "") return politely(() => this.explain({ text: line }));
    return [];
  }

  async finishPaste(): Promise<Block[]> {
    const { paste } = this;
    this.paste = undefined;
    if (!paste) return [];
    const text = `${paste.lines.join("\n")}\n`;
    return politely(() => (paste.purpose === "fix" ? this.fix({ text }) : this.explain({ text })));
  }

  cancelPaste(): void {
    this.paste = undefined;
  }

  private async obey(command: string, argument: string): Promise<Block[]> {
    switch (command) {
      case "fix":
      case "explain":
        return this.take(command, argument);
      case "why":
        return this.lastTopic ? depthReply(this.lastTopic) : this.walkThrough();
      case "steps":
        return this.walkThrough();
      case "changes":
        return showChanges(await this.answer(this.requestSoFar()));
      case "fixes":
        return this.chooseFix(argument);
      case "python":
        this.python = parseVersion(argument);
        return [`Python ${formatVersion(this.python)} it is.`, ...(this.lastFix ? await this.fix(this.lastFix) : [])];
      case "help":
        return [CHAT_HELP];
      default:
        this.hasQuit = command !== "end";
        return [];
    }
  }

  private async take(purpose: "fix" | "explain", argument: string): Promise<Block[]> {
    const isFile = /^\S+\.(py|txt)$/.test(argument) || (purpose === "fix" && existsSync(argument));
    if (isFile || (purpose === "explain" && argument !== "" && !opensCode(argument))) {
      const input = isFile ? await readInput(argument) : { text: argument };
      return purpose === "fix" ? this.fix(input) : this.explain(input);
    }
    this.paste = { purpose, lines: argument === "" ? [] : [argument] };
    return [];
  }

  private answer(request: FixRequest): Promise<FixAnswer> {
    return answerWithRuns((runs) => answerFix({ ...request, runs }), this.runProgram);
  }

  private async fix(request: FixRequest): Promise<Block[]> {
    const answer = await this.answer({ ...request, python: this.python });
    this.lastFix = request;
    this.lastTopic = undefined;
    return fixReply(answer);
  }

  private async explain(request: ExplainRequest): Promise<Block[]> {
    const answer = await answerWithRuns(
      (runs) => answerExplain({ ...request, python: this.python, runs }),
      this.runProgram,
    );
    if (answer.kind !== "topic" && answer.kind !== "question") return explainReply(answer);
    this.lastTopic = answer;
    if (answer.kind === "question") this.lastFix = request;
    const steps = answer.kind === "question" ? " `/steps` walks through your code." : "";
    return [...explainReply(answer), `\`/why\` gives the reasons and examples.${steps}`];
  }

  private async walkThrough(): Promise<Block[]> {
    const request = this.requestSoFar();
    return explainReply(await answerWithRuns((runs) => answerWalkthrough({ ...request, runs }), this.runProgram));
  }

  private requestSoFar(): FixRequest {
    if (!this.lastFix) throw new Refusal("There is no code to talk about yet. Start with `/fix`.");
    return { ...this.lastFix, python: this.python };
  }

  private async chooseFix(argument: string): Promise<Block[]> {
    const request = this.requestSoFar();
    // Numbered without the choices made so far, so that a number keeps its meaning.
    const offers = listOffers(await this.answer({ ...request, choices: {}, checkAlternatives: true }));
    if (offers.length === 0) return ["I have no fixes to offer for this code."];
    const chosen = offers[Number(argument) - 1];
    if (chosen) return this.fix({ ...request, choices: { ...request.choices, [chosen.finding.key]: chosen.cure.id } });
    const lines = offers.map(
      ({ finding, cure }, index) => `${index + 1}. **Line ${finding.line}: ${cure.title}.** ${cure.summary}`,
    );
    return [lines.join("\n"), "`/fixes NUMBER` applies one."];
  }
}

/** The first line of a paste that came with no command. */
function opensCode(line: string): boolean {
  return (
    /^\s*(```|>>> |#|@[\w.]+(\(.*)?$|(async )?def \w+\(|class \w+[(:]|import \w|from \S+ import |Traceback )/.test(
      line,
    ) || looksLikeCode(line)
  );
}

function listOffers({ findings }: FixAnswer): { finding: FindingReport; cure: CureOffer }[] {
  return findings.flatMap((finding) => finding.cures.map((cure) => ({ finding, cure })));
}

function showChanges(answer: FixAnswer): Block[] {
  return [answer.fixed ? { diff: describeChanges(answer.code, answer.fixed) } : "I changed nothing."];
}

async function politely(reply: () => Block[] | Promise<Block[]>): Promise<Block[]> {
  try {
    return await reply();
  } catch (error) {
    if (error instanceof Refusal) return [error.message];
    throw error;
  }
}
