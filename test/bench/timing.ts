export function median(values: readonly number[]) {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

/**
 * Milliseconds per input for each contender: the median over the rounds.
 * The contenders take turns within each round, so that a busy moment slows them all alike.
 */
export async function race<Name extends string>(
  contenders: Record<Name, (input: string) => unknown>,
  inputs: readonly string[],
  { warmUp, rounds }: { warmUp: number; rounds: number },
) {
  const entries = Object.entries(contenders) as [Name, (input: string) => unknown][];
  const times = new Map(entries.map(([name]) => [name, [] as number[]]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, run] of entries) {
      const start = performance.now();
      for (const input of inputs) run(input);
      if (round >= 0) times.get(name)?.push((performance.now() - start) / inputs.length);
      // Lets tree-sitter's finalisers free the trees.
      await new Promise(setImmediate);
    }
  }
  return Object.fromEntries([...times].map(([name, all]) => [name, median(all)])) as Record<Name, number>;
}

export function printRow(label: string, figure: string, remark = "") {
  console.log(`${label.padEnd(46)}${figure.padStart(11)}  ${remark}`);
}

export function verdict(value: number, most: number, unit: string) {
  return `${value.toFixed(2)}${unit}, target ${most}: ${value <= most ? "met" : "MISSED"}`;
}

/** Runs the named parts of a benchmark, or all of them if none is named. */
export async function runChosen(chosen: readonly string[], parts: Record<string, () => unknown>) {
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`"${unknown}" is not a part. Use ${Object.keys(parts).join(", ")}.`);
  for (const [name, part] of Object.entries(parts)) if (chosen.length === 0 || chosen.includes(name)) await part();
}
