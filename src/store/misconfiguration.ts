import { Refusal } from "../refusal";
import type { StoreLocation } from "../settings";

/** Failures that waiting will not mend. Each pattern is tried on the error's code and then its message. */
const REDIS_REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/^NOAUTH/, "Redis needs a password, and STORE_URL has none. Write it as redis://:PASSWORD@HOST:PORT."],
  [
    /^WRONGPASS|^ERR invalid password/,
    "Redis refused the password in STORE_URL. Write it as redis://:PASSWORD@HOST:PORT.",
  ],
  [/^ERR .*AUTH.*password/, "Redis has no password, but STORE_URL gives one. Take it out."],
  [/^URI malformed/, "STORE_URL has a % in its user name or password. Write that sign as %25."],
  [/^NOPERM/, "The Redis user in STORE_URL lacks permissions. Let it use the keys decobot:* and lock:decobot:*."],
  [
    /^Invalid pathname|^ERR (DB index|invalid DB index|SELECT|value is not an integer)/,
    "Redis has no database with the number at the end of STORE_URL. Correct it, or leave it out.",
  ],
  [/^ERR_TLS_CERT_ALTNAME/, "Redis's certificate is for another host. Use the name on that certificate in STORE_URL."],
  [
    /^\w*(CERT|UNABLE_TO_VERIFY)/,
    "Redis's certificate is untrusted or has expired. For a private authority, set NODE_EXTRA_CA_CERTS to its certificate file.",
  ],
  [/^ERR_SSL_/, "The TLS handshake with Redis failed. If that port has no TLS, begin STORE_URL with redis:// instead."],
];

/** Throws a `Refusal` if the failure to connect comes from the setting, and not from an outage. */
export function refuseIfMisconfigured(location: StoreLocation, { code, message }: NodeJS.ErrnoException): void {
  if (location.kind === "redis") {
    const [, remedy] = REDIS_REMEDIES.find(([pattern]) => pattern.test(code ?? "") || pattern.test(message)) ?? [];
    if (remedy) throw new Refusal(remedy);
  } else if (code !== "SQLITE_BUSY") {
    throw new Refusal(
      `I cannot open the store at ${location.path} (${code ?? message.split("\n")[0]}). Set STORE_URL to sqlite://PATH with a path that I may write to.`,
    );
  }
}
