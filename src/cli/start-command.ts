import { loadSettings } from "../settings";
import { withRunner } from "./runner";

export async function runStart(mayRun: boolean): Promise<number> {
  const settings = loadSettings();
  if (settings.token) return (await import("../bot")).runBot({ ...settings, runCode: mayRun && settings.runCode });
  return withRunner(mayRun, async (runProgram) => (await import("./chat")).runChat(runProgram));
}
