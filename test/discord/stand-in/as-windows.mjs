// Loaded ahead of the bot. It names the system as Windows does, and gives @napi-rs/nice the error that it has there.
import { createRequire, syncBuiltinESMExports } from "node:module";
import os from "node:os";

os.type = () => "Windows_NT";
syncBuiltinESMExports();

const requireAsPiscina = createRequire(createRequire(import.meta.url).resolve("piscina"));
requireAsPiscina("@napi-rs/nice").nice = () => {
  throw new Error("Invalid priority value");
};
