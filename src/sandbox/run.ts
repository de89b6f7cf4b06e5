/** The version of CPython in the sandbox. A test holds it to what the module reports. */
export const SANDBOX_PYTHON = 14;

export const OUTCOMES = ["finished", "raised", "stopped", "incomplete"] as const;
export const LIMITS = ["time", "memory", "output"] as const;
/** "system" is whatever else needs an operating system: the network, a process, a thread, a signal, a variable. */
export const LACKS = ["library", "name", "file", "input", "system"] as const;

export type Outcome = (typeof OUTCOMES)[number];
export type Limit = (typeof LIMITS)[number];
export type Lack = (typeof LACKS)[number];

/** What one call of `print`, or an unbroken series of writes, sent to standard output. */
export interface Printed {
  readonly text: string;
  /** The innermost line of the program that was running, or null if none was. */
  readonly line: number | null;
  /** The program's lines whose calls led there, outermost first. Of a deep stack, only the nearest nine. */
  readonly calledFrom: readonly number[];
}

export interface Frame {
  readonly line: number;
  /** The function or class, or "<module>". */
  readonly name: string;
}

/** What a program did in sealed CPython, as plain data. Every string in it is the asker's text. */
export interface Run {
  readonly outcome: Outcome;
  readonly stdout: string;
  /** `stdout` again, piece by piece. */
  readonly printed: readonly Printed[];
  /** Where `logging` and warnings write. The traceback is not in it. */
  readonly stderr: string;
  /** The last line of the traceback. An `incomplete` run may have one too. */
  readonly raises: string | null;
  /** The program's line on which it raised, or came to need what it lacks. */
  readonly line: number | null;
  /** The traceback's frames that are in the program, outermost first. */
  readonly frames: readonly Frame[];
  /** Lines that ran, and whose statement never raised, not even into a handler. A `def` counts once it is called. */
  readonly linesPassed: readonly number[];
  /** The class of each exception that reached the program, caught or not. Like `linesPassed`, empty if `stopped`. */
  readonly exceptionTypes: readonly string[];
  /** Set when `stopped`. */
  readonly limit: Limit | null;
  /** Set when `incomplete`. */
  readonly lacks: Lack | null;
  /** The program read the clock, so any time that it printed is simulated. */
  readonly usedClock: boolean;
}

/** Null when the program could not be run: the sandbox is off, busy or broken, or the program is too long. */
export type RunProgram = (program: string) => Promise<Run | null>;
