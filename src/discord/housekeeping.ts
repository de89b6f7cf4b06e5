import { type Client, Events, GatewayDispatchEvents, RESTJSONErrorCodes, Routes, ShardClientUtil } from "discord.js";
import type { Pin } from "../store/records";
import type { Services } from "./call";

/** Follows what happens in Discord without us: removals from a server, and pins and channels that go. */
export function keepHouse(client: Client, services: Services): void {
  const { store, pinboard, log } = services;
  const warn = (err: unknown): void => log.warn({ err }, "Housekeeping failed");
  const queued = new Set<string>();
  let checks = Promise.resolve();

  // One at a time, and once per channel however many events arrive while it waits.
  const checkChannel = (guildId: string | undefined, channelId: string): void => {
    if (!guildId || queued.has(channelId)) return;
    queued.add(channelId);
    const isThere = (pin: Pin): boolean => pin.channelId === channelId || pin.parentId === channelId;
    const check = async (): Promise<void> => {
      queued.delete(channelId);
      await pinboard.reconcile(guildId, (await pinboard.list(guildId)).filter(isThere));
    };
    checks = checks.then(check).catch(warn);
  };

  // The raw events, because discord.js drops those about channels and servers that it has not cached.
  client.ws.on(GatewayDispatchEvents.ChannelPinsUpdate, (data) => checkChannel(data.guild_id, data.channel_id));
  client.ws.on(GatewayDispatchEvents.ChannelDelete, (data) => checkChannel(data.guild_id, data.id));
  client.ws.on(GatewayDispatchEvents.ThreadDelete, (data) => checkChannel(data.guild_id, data.id));
  client.ws.on(GatewayDispatchEvents.GuildDelete, ({ id, unavailable }) => {
    if (unavailable) return;
    log.info({ guild: id }, "Removed from a server");
    void store.forgetServer(id);
  });
  client.once(Events.ClientReady, (ready) => catchUpOnMembership(ready, services).catch(warn));
}

/** READY lists every server of our shards, unavailable ones included, so one that is missing may have removed us. */
async function catchUpOnMembership(client: Client<true>, { store, log }: Services): Promise<void> {
  const applicationId = client.application.id;
  for (const guildId of await store.servers.guildIds()) {
    const shard = ShardClientUtil.shardIdForGuildId(guildId, client.options.shardCount ?? 1);
    if (!client.ws.shards.has(shard)) continue;
    const server = await store.servers.find(guildId).catch(() => undefined);
    // Another bot's token, used on this store by mistake, must not wipe it.
    if (server?.applicationId !== applicationId) continue;
    const isListed = client.guilds.cache.has(guildId);
    if (isListed && !server.isBotMember) {
      await store.servers.update(guildId, applicationId, (latest) => ({ ...latest, isBotMember: true }));
    }
    // A server that added the commands without the bot is never listed, and has removed nothing.
    if (!isListed && server.isBotMember && (await isShutOut(client, guildId))) {
      log.info({ guild: guildId }, "Removed from a server while offline");
      await store.forgetServer(guildId);
    }
  }
}

/** Deleting cannot be undone, so Discord has to say it outright. */
function isShutOut({ rest }: Client, guildId: string): Promise<boolean> {
  return rest.get(Routes.guild(guildId)).then(
    () => false,
    ({ code }) => code === RESTJSONErrorCodes.UnknownGuild || code === RESTJSONErrorCodes.MissingAccess,
  );
}
