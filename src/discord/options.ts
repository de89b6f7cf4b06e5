import {
  ApplicationIntegrationType,
  type ChatInputCommandInteraction,
  InteractionContextType,
  SlashCommandAttachmentOption,
  SlashCommandBooleanOption,
  SlashCommandStringOption,
  SlashCommandUserOption,
} from "discord.js";
import { formatVersion, PYTHON_VERSIONS, type PythonVersion, parseVersion } from "../python/version";

interface Placeable {
  setIntegrationTypes(...types: ApplicationIntegrationType[]): unknown;
  setContexts(...contexts: InteractionContextType[]): unknown;
}

/** In servers and direct messages, whether a server or the user added the app. */
export function usableAnywhere<Builder extends Placeable>(builder: Builder): Builder {
  const { Guild, BotDM, PrivateChannel } = InteractionContextType;
  builder.setIntegrationTypes(ApplicationIntegrationType.GuildInstall, ApplicationIntegrationType.UserInstall);
  builder.setContexts(Guild, BotDM, PrivateChannel);
  return builder;
}

export function usableInServers<Builder extends Placeable>(builder: Builder): Builder {
  builder.setIntegrationTypes(ApplicationIntegrationType.GuildInstall);
  builder.setContexts(InteractionContextType.Guild);
  return builder;
}

export function pythonOption(description = "The Python version that you run"): SlashCommandStringOption {
  const versions = PYTHON_VERSIONS.toReversed().map(formatVersion);
  return new SlashCommandStringOption()
    .setName("python")
    .setDescription(description)
    .addChoices(versions.map((version) => ({ name: version, value: version })));
}

export function readPythonOption({ options }: ChatInputCommandInteraction): PythonVersion | undefined {
  const text = options.getString("python");
  return text === null ? undefined : parseVersion(text);
}

export const fileOption: SlashCommandAttachmentOption = new SlashCommandAttachmentOption()
  .setName("file")
  .setDescription("A Python or text file");

export const privateOption: SlashCommandBooleanOption = new SlashCommandBooleanOption()
  .setName("private")
  .setDescription("Show the answer to you alone");

export const mentionOption: SlashCommandUserOption = new SlashCommandUserOption()
  .setName("mention")
  .setDescription("Address the answer to this person");
