import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { HAS_LIBRARIES, runWithLibraries } from "../support/libraries";
import { py } from "../support/pitfall";

const IMPORTS = "import asyncio\nimport discord\nfrom discord.ext import commands\n";
const INVOKE = `\nasyncio.run(bot.get_command("play")("Ann", song="waltz"))\n`;

const PROGRAMS = {
  "a class that is no cog": py`
    bot = commands.Bot("!", intents=discord.Intents.none())
    class Jukebox:
        def __init__(self):
            self.volume = 3
        @bot.command()
        async def play(self, ctx, *, song: str = "jig"):
            """Plays a song."""
            print(ctx, song, self.volume)
    box = Jukebox()`,
  "a subclass of Bot": py`
    class Jukebox(commands.Bot):
        def __init__(self):
            super().__init__("!", intents=discord.Intents.none())
            self.volume = 3
            self.add_command(self.play)
        @commands.command()
        async def play(self, ctx, *, song):
            print(ctx, song, self.volume)
    bot = Jukebox()`,
};

describe.each(Object.entries(PROGRAMS))("a command that is a method of %s", (_name, program) => {
  const text = IMPORTS + program + INVOKE;

  it("gets a function that calls it", () => {
    expect(answerFix({ text, python: 11 }).fixed).toContain(".play(ctx, song=song)");
  });

  it.skipIf(!HAS_LIBRARIES)("fails, and works once it is repaired", async () => {
    expect((await runWithLibraries(text)).raises).toContain("TypeError");
    const { fixed } = answerFix({ text, python: 11 });
    expect(await runWithLibraries(fixed ?? "")).toEqual({ stdout: "Ann waltz 3\n", raises: null });
  });
});

it.skipIf(!HAS_LIBRARIES)("registers a command that a subclass of Bot never adds", async () => {
  const text = IMPORTS + PROGRAMS["a subclass of Bot"].replace(/ *self\.add_command.*\n/, "") + INVOKE;
  const { fixed } = answerFix({ text, python: 11 });
  expect(await runWithLibraries(fixed ?? "")).toEqual({ stdout: "Ann waltz 3\n", raises: null });
});
