/** The sandbox's process. It takes programs from its parent, one at a time, and ends when the parent does. */
import { fileURLToPath } from "node:url";
import { SealedPython } from "./sealed-python";

/** The engine compiles each part of CPython on first use. This run keeps that out of the first paste's time. */
const WARM_UP = "class A:\n    @staticmethod\n    def f(x):\n        print(f'{x}')\nA.f(1)\nA().f()\n";

// SIGINT stops the run in progress, and must do no harm between runs.
process.on("SIGINT", () => {});
// A supervisor signals the whole group, and the bot still has answers to finish.
process.on("SIGTERM", () => {});

const python = new SealedPython(fileURLToPath(new URL("sandbox", import.meta.url)));
python.run(WARM_UP);

process.on("message", (program: string) => reply(python.run(program)));
reply("ready");

function reply(message: object | string): void {
  // If the parent has gone, the callback takes the error, and with the channel closed the process ends.
  process.send?.(message, () => python.reset());
}
