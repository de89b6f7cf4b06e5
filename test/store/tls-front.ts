import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { createServer } from "node:tls";
import { onTestFinished } from "vitest";

/** TLS in front of a Redis, as a hosting service has it: a client that names no server is turned away. */
export async function startTlsFront(redisUrl: string, folder: string) {
  const [keyFile, certificateFile] = [join(folder, "key.pem"), join(folder, "certificate.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost";
  execFileSync("openssl", [...request.split(" "), "-keyout", keyFile, "-out", certificateFile], { stdio: "ignore" });
  const server = createServer({ key: readFileSync(keyFile), cert: readFileSync(certificateFile) }, (socket) => {
    if (socket.servername !== "localhost") return socket.destroy();
    pipeline(socket, connect(Number(new URL(redisUrl).port), "127.0.0.1"), socket, () => socket.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { url: `rediss://localhost:${(server.address() as AddressInfo).port}`, certificateFile };
}
