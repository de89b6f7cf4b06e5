import { workerData as gate } from "node:worker_threads";

// It has no native code, so it is outside its gate for good.
gate.fill(0);

/** Stands in for the analysis worker, with the faults that real pastes should never cause. */
export default function runJob({ input: { text } }) {
  const hoard = [];
  while (text === "hang" || text === "hoard") if (text === "hoard") hoard.push(new Array(10_000).fill(text));
  if (text === "throw") throw new TypeError("a bug");
  return { output: text };
}
