import { readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { MAX_PASTE_BYTES } from "../../src/paste/refusals";
import { BotProcess, temporaryFolder } from "../discord/stand-in/bot-process";
import { StandIn } from "../discord/stand-in/discord";
import { CASES } from "../support/cases";
import { REFUSED, SHAPES } from "./programs";
import { printRow, runChosen, verdict } from "./timing";

// For a shorter run: npm run bench:load -- soak rate --answers 5000 --seconds 20
const { values, positionals } = parseArgs({
  options: { answers: { type: "string", default: "50000" }, seconds: { type: "string", default: "60" } },
  allowPositionals: true,
});
const [SOAK_ANSWERS, SECONDS] = [Number(values.answers), Number(values.seconds)];
if (!(SOAK_ANSWERS >= 10 && SECONDS >= 1)) throw new Error("Give at least 10 for --answers, and 1 for --seconds.");

const PER_SECOND = 100;
const SOAK_LIMIT_MS = 600_000;
const FLOOD = 1500;
const REPLY_CALLBACK = 4;
const GREEDY = ["while True:\n    pass\n", "kept = []\nwhile True:\n    kept.append([0] * 100_000)\n"];

const folder = temporaryFolder();
const discord = await StandIn.start();
const bot = await BotProcess.start(discord, folder);

/** The bot and its sandbox together, from Linux's own books: VmRSS is now, and VmHWM the highest so far. */
function residentMb(field: "VmRSS" | "VmHWM") {
  const { pid } = bot.child;
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
  const statuses = [pid, ...children].map((one) => readFileSync(`/proc/${one}/status`, "utf8"));
  return statuses.reduce((sum, status) => sum + Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)?.[1]) / 1024, 0);
}

const isBusy = (exchange) => exchange?.message.text.includes("busy");
const showsRun = (exchange) => exchange?.message.text.includes("Really run on");
const share = (part: number, whole: number) => `${part} of ${whole} (${Math.round((100 * part) / whole)}%)`;

/** Undefined if Discord's three seconds ran out. Each call comes from a new user. */
async function ask(options) {
  const exchange = await discord.slash("fix", options).catch(() => undefined);
  if (exchange) discord.forget(exchange);
  bot.stderr = "";
  return exchange;
}

const askOrdinary = (index: number) => ask({ code: `${CASES[index % CASES.length].code}# ${index}\n` });

async function soak() {
  const deadline = performance.now() + SOAK_LIMIT_MS;
  const samples: number[] = [];
  let asked = 0;
  let answered = 0;
  let proved = 0;
  const keepAsking = async () => {
    while (asked < SOAK_ANSWERS && performance.now() < deadline) {
      const exchange = await askOrdinary(asked++);
      if (!exchange || isBusy(exchange)) continue;
      if (showsRun(exchange)) proved++;
      if (++answered % Math.floor(SOAK_ANSWERS / 10) === 0) samples.push(residentMb("VmRSS"));
    }
  };
  await Promise.all(Array.from({ length: 8 }, keepAsking));
  console.log(`\n${answered} answers of ${SOAK_ANSWERS}, eight at a time`);
  printRow("replies that show a run", share(proved, answered));
  printRow("MB of bot and sandbox after each tenth", "", samples.map(Math.round).join(" "));
  const [middle, last] = [samples[samples.length >> 1], samples[samples.length - 1]];
  printRow("growth over the second half", `${(last - middle).toFixed(0)} MB`);
}

async function steadyRate() {
  const heavyFiles = [
    discord.upload("big.py", SHAPES["many kinds of mistake"](MAX_PASTE_BYTES)),
    discord.upload("slow.py", REFUSED["slow to parse"]),
  ];
  const [ordinary, heavy, greedy] = [[], [], []];
  let highestMb = 0;
  const gauge = setInterval(() => {
    highestMb = Math.max(highestMb, residentMb("VmRSS"));
  }, 50);
  const start = performance.now();
  for (let index = 0; index < PER_SECOND * SECONDS; index++) {
    await sleep(Math.max(0, start + (index * 1000) / PER_SECOND - performance.now()));
    ordinary.push(askOrdinary(index));
    if (index % (2 * PER_SECOND) === 0) heavy.push(ask({ file: heavyFiles[heavy.length % heavyFiles.length] }));
    if (index % (2 * PER_SECOND) === PER_SECOND) greedy.push(ask({ code: GREEDY[greedy.length % GREEDY.length] }));
  }
  const [small, large, stopped] = await Promise.all([ordinary, heavy, greedy].map((asked) => Promise.all(asked)));
  clearInterval(gauge);
  const all = [...small, ...large, ...stopped];
  const waits = all.map((exchange) => exchange?.acknowledgedAfterMs ?? Infinity).sort((one, other) => one - other);
  const inOneRequest = small.filter((exchange) => exchange?.callback === REPLY_CALLBACK && !isBusy(exchange));
  console.log(
    `\n${PER_SECOND} pastes a second for ${SECONDS} s; every 2 s a 256 KiB or slow-to-parse file, and a program that never ends`,
  );
  printRow("lost", `${all.filter((exchange) => !exchange).length} of ${all.length}`);
  printRow("pastes answered in one request", share(inOneRequest.length, small.length));
  printRow("pastes whose reply shows a run", share(small.filter(showsRun).length, small.length));
  printRow("files told that the bot is busy", `${large.filter(isBusy).length} of ${large.length}`);
  const tooHard = large.filter((exchange) => exchange?.message.text.includes("too much work"));
  printRow("files that ran out of time or memory", `${tooHard.length} of ${large.length}`);
  printRow("median wait to acknowledge", `${waits[waits.length >> 1].toFixed(1)} ms`);
  printRow("99th percentile", "", verdict(waits[Math.floor(waits.length * 0.99)], 250, " ms"));
  printRow("bot and sandbox, most seen at one moment", `${highestMb.toFixed(0)} MB`);
  printRow("peaks of bot and sandbox, summed", "", verdict(residentMb("VmHWM"), 450, " MB"));
}

async function flood() {
  const all = await Promise.all(Array.from({ length: FLOOD }, (_, index) => askOrdinary(index)));
  console.log(`\n${FLOOD} pastes at once`);
  printRow("told that the bot is busy", String(all.filter(isBusy).length));
  printRow("lost", String(all.filter((exchange) => !exchange).length));
}

try {
  await runChosen(positionals, { soak, rate: steadyRate, flood });
  printRow("\nbreaches of Discord's limits", String(discord.violations.length));
} finally {
  await bot.stop();
  discord.close();
  rmSync(folder, { recursive: true });
}
