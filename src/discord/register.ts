import {
  type APIApplicationCommand,
  ApplicationCommandType,
  ApplicationIntegrationType,
  type Client,
  RESTJSONErrorCodes as Code,
  DiscordAPIError,
  Events,
  InteractionContextType,
  OAuth2Scopes,
  PermissionsBitField,
  type REST,
  type RouteLike,
  Routes,
} from "discord.js";
import type { Logger } from "pino";
import { Refusal } from "../refusal";
import type { Commands } from "./call";

const RETRY_MS = 15_000;
/** Missing from Discord's table of errors, and so from discord.js. */
const CANNOT_REMOVE_ENTRY_POINT = 50240;
/** Looking for leftover commands costs a request for each server. */
const MAX_SERVERS_SEARCHED = 20;
const PERMISSIONS = new PermissionsBitField([
  "ViewChannel",
  "SendMessages",
  "SendMessagesInThreads",
  "EmbedLinks",
  "AttachFiles",
  "ReadMessageHistory",
  "PinMessages",
]);

/** `Client#generateInvite` would point at DISCORD_API_URL, but people open this link in a browser. */
export function inviteLink({ application }: Client<true>): string {
  const query = new URLSearchParams({
    client_id: application.id,
    scope: `${OAuth2Scopes.Bot} ${OAuth2Scopes.ApplicationsCommands}`,
    permissions: String(PERMISSIONS.bitfield),
  });
  return `https://discord.com/oauth2/authorize?${query}`;
}

/** Throws a `Refusal` if Discord will never accept the commands. Through an outage it keeps trying in the background. */
export async function registerCommands(
  client: Client<true>,
  commands: Commands,
  guildId: string | undefined,
  log: Logger,
): Promise<void> {
  try {
    await (guildId ? registerInGuild(client, commands, guildId) : registerEverywhere(client, commands, log));
    await withdrawLeftovers(client, commands, guildId, log);
  } catch (error) {
    if (error instanceof DiscordAPIError) throw new Refusal(explainRejection(client, guildId, error));
    log.warn({ err: error }, "Registering the commands failed, and will be tried again");
    const retry = (): Promise<void> =>
      registerCommands(client, commands, guildId, log).catch((err) =>
        log.error({ err }, "Discord refused the commands"),
      );
    setTimeout(retry, RETRY_MS).unref();
  }
}

function definitionsOf({ slash, message }: Commands) {
  return [...slash, ...message].map(({ definition }) => definition.toJSON());
}

async function registerInGuild(
  { rest, application }: Client<true>,
  commands: Commands,
  guildId: string,
): Promise<void> {
  // Only global commands say where they can be used.
  const body = definitionsOf(commands).map(({ integration_types, contexts, ...definition }) => definition);
  await rest.put(Routes.applicationGuildCommands(application.id, guildId), { body });
}

async function registerEverywhere({ rest, application }: Client<true>, commands: Commands, log: Logger): Promise<void> {
  const route = Routes.applicationCommands(application.id);
  try {
    await overwrite(rest, route, definitionsOf(commands));
  } catch (error) {
    if (!(error instanceof DiscordAPIError) || error.code !== Code.InvalidFormBodyOrContentType) throw error;
    const body = definitionsOf(commands).map((definition) => ({
      ...definition,
      integration_types: [ApplicationIntegrationType.GuildInstall],
      contexts: definition.contexts?.filter((context) => context !== InteractionContextType.PrivateChannel),
    }));
    await overwrite(rest, route, body);
    log.warn(
      "Registered for servers only. To let people install the app, turn on User Install in the Developer Portal",
    );
  }
}

/** An application with Activities has a command that launches them, and Discord refuses a list that leaves it out. */
async function overwrite(rest: REST, route: RouteLike, body: readonly object[]): Promise<void> {
  try {
    await rest.put(route, { body });
  } catch (error) {
    if (!(error instanceof DiscordAPIError) || error.code !== CANNOT_REMOVE_ENTRY_POINT) throw error;
    const registered = await listRegistered(rest, route);
    const entryPoints = registered.filter(({ type }) => type === ApplicationCommandType.PrimaryEntryPoint);
    await rest.put(route, { body: [...body, ...entryPoints] });
  }
}

/** Discord lists global commands beside a server's own, so those of an earlier DISCORD_GUILD_ID would show twice. */
async function withdrawLeftovers(
  client: Client<true>,
  commands: Commands,
  guildId: string | undefined,
  log: Logger,
): Promise<void> {
  const { rest, application, guilds } = client;
  const ourNames = new Set(definitionsOf(commands).map(({ name }) => name));
  const withdrawFrom = async (route: RouteLike): Promise<void> => {
    try {
      const registered = await listRegistered(rest, route);
      const others = registered.filter(({ name }) => !ourNames.has(name));
      if (others.length < registered.length) await rest.put(route, { body: others });
    } catch (error) {
      log.warn({ err: error }, "Leftover commands could not be removed");
    }
  };
  const searched = new Set([guildId]);
  const search = async (id: string): Promise<void> => {
    if (searched.has(id)) return;
    searched.add(id);
    await withdrawFrom(Routes.applicationGuildCommands(application.id, id));
  };

  // A leftover in a server that is not searched now gives itself away when somebody uses it.
  client.on(Events.InteractionCreate, (interaction) => {
    if (interaction.isCommand() && interaction.commandGuildId) void search(interaction.commandGuildId);
  });
  if (guildId) await withdrawFrom(Routes.applicationCommands(application.id));
  if (guilds.cache.size <= MAX_SERVERS_SEARCHED) await Promise.all([...guilds.cache.keys()].map(search));
}

async function listRegistered(rest: REST, route: RouteLike): Promise<APIApplicationCommand[]> {
  const query = new URLSearchParams({ with_localizations: "true" });
  return (await rest.get(route, { query })) as APIApplicationCommand[];
}

function explainRejection(client: Client<true>, guildId: string | undefined, error: DiscordAPIError): string {
  if (guildId && (error.code === Code.MissingAccess || error.code === Code.UnknownGuild)) {
    return `I am not in the server that DISCORD_GUILD_ID names. Correct it, or invite me there and start me again: ${inviteLink(client)}`;
  }
  return `Discord refused my commands (${error.message.replace(/\s+/g, " ")}). Check the application in the Developer Portal.`;
}
