import { createInterface } from "node:readline";
import { answerExplain } from "../answer/explain";
import { answerFix, type FixRequest } from "../answer/fix";
import { answerWithRuns } from "../answer/runs/with-runs";
import type { DecodedFile } from "../paste/decode";
import { looksLikeCode } from "../paste/looks-like-code";
import type { RunProgram } from "../sandbox/run";
import { CHAT_HELP, ChatSession, isChatCommand } from "./chat-session";
import { explainReply } from "./explain-reply";
import { fixReply } from "./fix-reply";
import { readInput } from "./inputs";
import { type Block, Terminal } from "./terminal";

const GREETING =
  "**decobot** is chatting in the terminal because `DISCORD_TOKEN` is not set. To connect to Discord, put your bot's token in `.env` as `DISCORD_TOKEN=...` and start again; docs/discord.md has the steps.";

const EXAMPLE = `class Kiosk:
    actions = []

    @classmethod
    def offer(cls, method):
        cls.actions.append(method)
        return method

    @offer
    def refund(self):
        return "refunded"

print([action.__name__ for action in Kiosk.actions])
`;

export async function runChat(runProgram?: RunProgram): Promise<number> {
  const terminal = new Terminal(process.stdout);
  terminal.show(GREETING);
  if (process.stdin.isTTY) await converse(terminal, runProgram);
  else terminal.show(...(await answerPiped(await readInput("-"), runProgram)));
  return 0;
}

async function answerPiped(input: DecodedFile, runProgram?: RunProgram): Promise<Block[]> {
  const fix = async (request: FixRequest): Promise<Block[]> =>
    fixReply(await answerWithRuns((runs) => answerFix({ ...request, runs }), runProgram));
  const { text } = input;
  if (text.trim() === "")
    return [
      "**A worked example.** Someone sends this to `/fix`:",
      { code: EXAMPLE },
      ...(await fix({ text: EXAMPLE })),
    ];
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  if (!lines.some(isChatCommand)) return looksLikeCode(text) ? fix(input) : explainReply(answerExplain(input));
  const session = new ChatSession(runProgram);
  const blocks: Block[] = [];
  for (const line of lines) if (!session.hasQuit) blocks.push(...(await session.receive(line)));
  return [...blocks, ...(await session.finishPaste())];
}

async function converse(terminal: Terminal, runProgram?: RunProgram): Promise<void> {
  const session = new ChatSession(runProgram);
  terminal.show(CHAT_HELP);
  while (!session.hasQuit) {
    await readUntilEnd(session, terminal);
    // Ctrl-D ends a paste, or else the chat.
    session.hasQuit ||= !session.isTakingPaste;
    console.log();
    if (session.isTakingPaste) terminal.show(...(await session.finishPaste()));
  }
}

async function readUntilEnd(session: ChatSession, terminal: Terminal): Promise<void> {
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  const prompt = (): void => {
    lines.setPrompt(session.isTakingPaste ? "" : terminal.paint("magenta", "decobot> "));
    lines.prompt(true);
  };
  lines.on("SIGINT", () => {
    session.cancelPaste();
    lines.close();
  });
  prompt();
  for await (const line of lines) {
    const wasTakingPaste = session.isTakingPaste;
    const reply = await session.receive(line);
    if (reply.length > 0) terminal.show("", ...reply);
    if (session.hasQuit) break;
    if (session.isTakingPaste && !wasTakingPaste && isChatCommand(line))
      console.log(terminal.paint("dim", "Paste your code, then type /end or press Ctrl-D."));
    prompt();
  }
  lines.close();
}
