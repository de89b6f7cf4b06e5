import { Client, GatewayDispatchEvents, type GatewayDispatchPayload, GatewayIntentBits, Options } from "discord.js";
import type { Settings } from "../settings";

export function createClient({ apiUrl, shards }: Settings): Client {
  // discord.js reads this variable by itself, and takes an empty one for zero shards.
  delete process.env.SHARD_COUNT;
  const isOurs = ({ id, client }: { id: string; client: Client }): boolean => id === client.user?.id;
  const client = new Client({
    intents: [GatewayIntentBits.Guilds],
    allowedMentions: { parse: [] },
    ...(shards ? { shards: shards.ids, shardCount: shards.count } : { shards: "auto" }),
    rest: {
      ...(apiUrl && { api: apiUrl }),
      // Every deferred answer leaves a rate-limit queue behind, by default for an hour.
      handlerSweepInterval: 30_000,
    },
    // Other events queue until the client is ready, and one unavailable server must not hold up the start.
    waitGuildTimeout: 1000,
    // Each interaction brings its own user, member and message; kept, they would grow without end.
    makeCache: Options.cacheWithLimits({
      MessageManager: 0,
      UserManager: { maxSize: 0, keepOverLimit: isOurs },
      GuildMemberManager: { maxSize: 0, keepOverLimit: isOurs },
      GuildEmojiManager: 0,
      GuildStickerManager: 0,
      GuildScheduledEventManager: 0,
    }),
  });
  deliverInteractionsEarly(client);
  return client;
}

/** The two private parts of discord.js that decide when an interaction is delivered. */
interface Internals {
  readonly ws: { handlePacket(packet?: GatewayDispatchPayload, shard?: unknown): boolean };
  readonly actions: { readonly InteractionCreate: { handle(data: unknown): void } };
}

/**
 * discord.js holds every event back until its last shard is ready, and has no option against that. Shards log in five
 * seconds apart, while an interaction expires in three and brings along all that its answer needs.
 */
function deliverInteractionsEarly(client: Client): void {
  const { ws, actions } = client as unknown as Internals;
  const handleOrQueue = ws.handlePacket.bind(ws);
  ws.handlePacket = (packet, shard) => {
    if (client.isReady() || packet?.t !== GatewayDispatchEvents.InteractionCreate) return handleOrQueue(packet, shard);
    actions.InteractionCreate.handle(packet.d);
    return true;
  };
}
