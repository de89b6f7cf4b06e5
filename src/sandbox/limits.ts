/** What one run may use. docs/sandbox.md states the same figures. */
export const MAX_RUN_MS = 1000;
export const MAX_OWN_MEMORY_BYTES: number = 64 * 1024 * 1024;
export const MAX_OUTPUT_BYTES = 16_000;
/** Compiling a longer program would use up most of its second. */
export const MAX_PROGRAM_BYTES = 64_000;
/** Room for the numbers of all the lines of the longest program. */
export const MAX_REPORT_BYTES = 250_000;

/** A run that has had this long gives way as soon as another user is waiting. */
export const TURN_MS = 100;
/** The paste, its repair, and other repairs if that one fails. */
export const MAX_RUNS_PER_PASTE = 6;
export const MAX_WAITING_RUNS = 24;
export const MAX_WAITING_RUNS_PER_USER = 4;
