import { workerData } from "node:worker_threads";
import { adoptGate } from "../../native-gate";
import { PasteRefusal } from "../../paste/refusals";
import { Refusal } from "../../refusal";
import { redactSecrets } from "../../secrets/redact";
import { collectGarbage, keepHeapsSmall } from "../memory";
import { type Job, type Outcome, TASKS } from "./tasks";

const WARM_UP =
  "class A:\n    @classmethod\n    def tag(cls, f):\n        return f\n\n    @tag\n    def run(self): ...\n";

/** The trees of a paste this long take megabytes, which must be free before the next one is parsed. */
const COLLECT_AFTER_LENGTH = 32_000;

keepHeapsSmall();
adoptGate(workerData);
// Loading the knowledge base and compiling the detectors now keeps that cost out of the first answer.
TASKS.fix({ text: WARM_UP });

export default async function runJob({ name, input }: Job): Promise<Outcome> {
  if (input.text.length > COLLECT_AFTER_LENGTH) setImmediate(collectGarbage);
  try {
    // A paste that an older release stored still holds its secrets.
    return { output: await TASKS[name]({ ...input, text: redactSecrets(input.text).text }) };
  } catch (error) {
    if (error instanceof PasteRefusal) return { refusal: error.message, kind: error.kind };
    if (error instanceof Refusal) return { refusal: error.message };
    throw withoutMessage(error);
  }
}

/** The message may quote the paste, which must not reach the log. */
function withoutMessage(error: unknown): Error {
  const bug = new Error(`${error instanceof Error ? error.name : "An error"} while analysing a paste`);
  if (error instanceof Error) bug.stack = error.stack?.replace(error.message, "");
  return bug;
}
