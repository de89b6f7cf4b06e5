import { pino } from "pino";
import { expect, it, onTestFinished } from "vitest";
import { Analysis, MAX_BACKLOG_FOR_RUNS } from "../../src/discord/analysis/analysis";

const OVEN = "class Oven:\n    heat = 180\n    def show(self):\n        print(heat)\n\nOven().show()\n";

it("answers without runs while a lane is far behind, and with them once it has caught up", async () => {
  const analysis = new Analysis(pino({ level: "silent" }), true);
  onTestFinished(() => analysis.close());
  await analysis.warmUp();
  const fixBehind = async (jobs: number) => {
    const ahead = Array.from({ length: jobs }, () => analysis.run("suggest", { text: "class" }));
    const [answer] = await Promise.all([analysis.runInFull("fix", { text: OVEN }, "asker"), ...ahead]);
    expect(answer.fixed).toContain("self.heat");
    return answer;
  };

  expect(await fixBehind(MAX_BACKLOG_FOR_RUNS + 1)).toMatchObject({ run: null, wantedRuns: [] });
  // On a slow machine the first runs can come too late for their answer.
  await expect
    .poll(async () => (await fixBehind(MAX_BACKLOG_FOR_RUNS)).run?.after?.stdout, { timeout: 20_000 })
    .toBe("180\n");
});
