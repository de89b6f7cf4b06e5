import { MAX_OUTPUT_BYTES, MAX_REPORT_BYTES } from "./limits";
import type { Limit } from "./run";

/** The file descriptors that a run may write to, as in python/host.py. */
const [STDOUT, STDERR, PLACE, SLEEP, REPORT] = [1, 2, 3, 4, 5];
const MAX_NOTE_BYTES = 100;
const DAY_MS = 86_400_000;
/** Each reading moves the clock on, so that no duration is zero and a loop that waits for a time comes to an end. */
const TICK_MS = 0.1;
/** About a century, which keeps the clock within what a date can hold. */
const MAX_ELAPSED_MS: number = 36_500 * DAY_MS;

/** Why a run ended: it said so itself, passed a limit, or asked the host for something that is not on the list. */
export type Ending = "exit" | "refusal" | Limit;

/** Thrown through the module to end a run. */
class Halt extends Error {}

/** What crosses from the child process to its parent. Its strings come from the program, unread. */
export interface RawRun {
  readonly ending: Ending;
  /** Standard output, each piece with the lines that were running, as a JSON list. */
  readonly pieces: readonly (readonly [place: string, text: string])[];
  readonly stderr: string;
  /** JSON from python/witness.py, or empty if the run ended before it could report. */
  readonly report: string;
  readonly usedClock: boolean;
}

/** All that one run can change outside its own memory: what it has written, and its clock. */
export class Transcript {
  /** Noon today in UTC, so that a paste and its repair see the same date and time. */
  readonly startsAt: number = Math.floor(Date.now() / DAY_MS) * DAY_MS + DAY_MS / 2;
  private elapsedMs = 0;
  private usedClock = false;
  private noise = 1;
  private ending: Ending | undefined;
  private readonly stdout = new BoundedText(MAX_OUTPUT_BYTES);
  private readonly stderr = new BoundedText(MAX_OUTPUT_BYTES);
  private readonly pieces: [place: string, text: string][] = [];
  private errors = "";
  private place = "[]";
  private isPieceOpen = false;
  private report = "";

  /** Milliseconds since the run began, on the virtual clock. */
  readClock(): number {
    this.usedClock = true;
    this.elapsedMs += TICK_MS;
    return this.elapsedMs;
  }

  /** A linear congruential generator: the bytes only have to look varied. */
  fillWithNoise(bytes: Buffer): void {
    for (let index = 0; index < bytes.length; index++) {
      this.noise = Math.imul(this.noise, 1_664_525) + 1_013_904_223;
      bytes[index] = this.noise >>> 24;
    }
  }

  /** False for a descriptor that is not open. */
  write(descriptor: number, bytes: Buffer): boolean {
    if (descriptor === STDOUT) this.print(bytes);
    else if (descriptor === STDERR) this.errors += this.stderr.take(bytes);
    else if (descriptor === PLACE) this.place = bytes.toString("latin1", 0, MAX_NOTE_BYTES);
    else if (descriptor === SLEEP) this.sleep(Number(bytes.toString("latin1", 0, MAX_NOTE_BYTES)));
    else if (descriptor === REPORT) this.report = bytes.toString("latin1", 0, MAX_REPORT_BYTES);
    else return false;
    return true;
  }

  halt(ending: Ending): never {
    this.ending ??= ending;
    throw new Halt();
  }

  /** `ending` stands unless the run was halted first. */
  close(ending: Ending): RawRun {
    const { pieces, errors, report, usedClock } = this;
    return { ending: this.ending ?? ending, pieces, stderr: errors, report, usedClock };
  }

  private print(bytes: Buffer): void {
    const text = this.stdout.take(bytes);
    if (text) {
      const last = this.pieces.at(-1);
      if (this.isPieceOpen && last?.[0] === this.place) last[1] += text;
      else this.pieces.push([this.place, text]);
      // `print` writes its arguments one by one, and then the line break alone.
      this.isPieceOpen = text !== "\n";
    }
    if (this.stdout.hasOverflowed) this.halt("output");
  }

  private sleep(seconds: number): void {
    if (seconds > 0) this.elapsedMs = Math.min(this.elapsedMs + seconds * 1000, MAX_ELAPSED_MS);
  }
}

/** Decodes UTF-8 that arrives in parts, up to a number of bytes. */
class BoundedText {
  hasOverflowed = false;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(private room: number) {}

  take(bytes: Buffer): string {
    const kept = bytes.subarray(0, this.room);
    this.room -= kept.length;
    this.hasOverflowed ||= kept.length < bytes.length;
    return this.decoder.decode(kept, { stream: true });
  }
}
