import { readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_PASTE_BYTES } from "../../src/paste/refusals";
import { BotProcess, temporaryFolder } from "../discord/stand-in/bot-process";
import { StandIn } from "../discord/stand-in/discord";
import { CASES } from "../support/cases";
import { repeated } from "./programs";
import { printRow, verdict } from "./timing";

const PER_SECOND = 100;
const SECONDS = 60;
const SOAK_ANSWERS = 50_000;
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
  const keepAsking = async () => {
    while (asked < SOAK_ANSWERS && performance.now() < deadline) {
      const exchange = await askOrdinary(asked++);
      if (exchange && !isBusy(exchange) && ++answered % (SOAK_ANSWERS / 10) === 0) samples.push(residentMb("VmRSS"));
    }
  };
  await Promise.all(Array.from({ length: 8 }, keepAsking));
  console.log(`\n${answered} answers of ${SOAK_ANSWERS}, eight at a time`);
  printRow("resident MB after each tenth", "", samples.map(Math.round).join(" "));
}

async function steadyRate() {
  const heavyFiles = [
    discord.upload(
      "big.py",
      repeated(
        CASES.map(({ code }) => code).filter((code) => !code.includes("__future__")),
        MAX_PASTE_BYTES,
      ),
    ),
    discord.upload("slow.py", `class Slow:\n    x = 1\n${"    #\n".repeat(40_000)}    y = 2\n`),
  ];
  const [ordinary, heavy, greedy] = [[], [], []];
  const start = performance.now();
  for (let index = 0; index < PER_SECOND * SECONDS; index++) {
    await sleep(Math.max(0, start + (index * 1000) / PER_SECOND - performance.now()));
    ordinary.push(askOrdinary(index));
    if (index % (2 * PER_SECOND) === 0) heavy.push(ask({ file: heavyFiles[heavy.length % heavyFiles.length] }));
    if (index % (2 * PER_SECOND) === PER_SECOND) greedy.push(ask({ code: GREEDY[greedy.length % GREEDY.length] }));
  }
  const [small, large, stopped] = await Promise.all([ordinary, heavy, greedy].map((asked) => Promise.all(asked)));
  const all = [...small, ...large, ...stopped];
  const waits = all.map((exchange) => exchange?.acknowledgedAfterMs ?? Infinity).sort((one, other) => one - other);
  const inOneRequest = small.filter((exchange) => exchange?.callback === REPLY_CALLBACK && !isBusy(exchange));
  console.log(
    `\n${PER_SECOND} pastes a second for ${SECONDS} s; every 2 s a 256 KiB or slow-to-parse file, and a program that never ends`,
  );
  printRow("lost", `${all.filter((exchange) => !exchange).length} of ${all.length}`);
  printRow("pastes answered in one request", `${inOneRequest.length} of ${small.length}`);
  const proved = small.filter((exchange) => exchange?.message.text.includes("Really run on"));
  printRow("pastes whose reply shows a run", `${proved.length} of ${small.length}`);
  printRow("files told that the bot is busy", `${large.filter(isBusy).length} of ${large.length}`);
  printRow("median wait to acknowledge", `${waits[waits.length >> 1].toFixed(1)} ms`);
  printRow("99th percentile", "", verdict(waits[Math.floor(waits.length * 0.99)], 250, " ms"));
  printRow("resident memory, peak", "", verdict(residentMb("VmHWM"), 450, " MB"));
}

async function flood() {
  const all = await Promise.all(Array.from({ length: FLOOD }, (_, index) => askOrdinary(index)));
  console.log(`\n${FLOOD} pastes at once`);
  printRow("told that the bot is busy", String(all.filter(isBusy).length));
  printRow("lost", String(all.filter((exchange) => !exchange).length));
}

try {
  const phases = { soak, rate: steadyRate, flood };
  const chosen = process.argv.slice(2);
  for (const [name, phase] of Object.entries(phases)) if (chosen.length === 0 || chosen.includes(name)) await phase();
  printRow("\nbreaches of Discord's limits", String(discord.violations.length));
} finally {
  await bot.stop();
  discord.close();
  rmSync(folder, { recursive: true });
}
