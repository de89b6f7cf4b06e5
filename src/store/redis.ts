import { randomUUID } from "node:crypto";
import { isIP } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import KeyvRedis, { createClient, type RedisClientType } from "@keyv/redis";
import { type Connection, createKeyv } from "./connection";
import { within } from "./deadline";

const CONNECT_TIMEOUT_MS = 2000;
/** Longer than any store operation may take, so a lock only lapses when its holder has died or given up. */
const LOCK_LIFETIME_MS = 5000;
const LOCK_RETRY_MS = 10;
const RELEASE_OWN_LOCK = "if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end";

export async function connectToRedis(url: string): Promise<Connection> {
  // A command must fail now, not wait in a queue and run after we have reported its failure.
  const client: RedisClientType = createClient({
    url,
    disableOfflineQueue: true,
    socket: { reconnectStrategy: false, connectTimeout: CONNECT_TIMEOUT_MS, ...tlsOptions(new URL(url)) },
  });
  const keyv = createKeyv(new KeyvRedis(client, { throwOnErrors: true }));
  const close = async (): Promise<void> => {
    if (client.isOpen) client.destroy();
  };
  try {
    // Connecting succeeds without a password that Redis needs. Only a command shows that it is missing.
    await within(
      CONNECT_TIMEOUT_MS,
      client.connect().then(() => client.exists("decobot:probe")),
    );
  } catch (error) {
    await close();
    throw error;
  }

  return {
    keyv,
    isOpen: () => client.isReady,
    async keysStartingWith(prefix) {
      const keys: string[] = [];
      for await (const batch of client.scanIterator({ MATCH: `${prefix}*`, COUNT: 5000 })) keys.push(...batch);
      return keys;
    },
    exclusively: (key, work) => withLock(client, `lock:${key}`, work),
    // Redis expires keys by itself, and its own settings decide when it writes to disk.
    deleteExpired: async () => {},
    flush: async () => {},
    close,
  };
}

/** A host that serves many databases picks one by the name in the handshake, and node-redis sends none. */
function tlsOptions({ protocol, hostname }: URL): { tls: true; servername: string } | undefined {
  const isAddress = isIP(hostname) !== 0 || hostname.startsWith("[");
  return protocol === "rediss:" && !isAddress ? { tls: true, servername: hostname } : undefined;
}

async function withLock<Result>(client: RedisClientType, lock: string, work: () => Promise<Result>): Promise<Result> {
  const holder = randomUUID();
  const options = { condition: "NX", expiration: { type: "PX", value: LOCK_LIFETIME_MS } } as const;
  while (!(await client.set(lock, holder, options))) await sleep(LOCK_RETRY_MS);
  try {
    return await work();
  } finally {
    await client.eval(RELEASE_OWN_LOCK, { keys: [lock], arguments: [holder] }).catch(() => undefined);
  }
}
