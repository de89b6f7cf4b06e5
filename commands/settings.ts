import { PermissionFlagsBits, roleMention, SlashCommandBuilder } from "discord.js";
import type { SlashCommand } from "../src/discord/call";
import { pythonOption, readPythonOption, usableInServers } from "../src/discord/options";
import { requireHomeGuildId } from "../src/discord/pins/access";
import { formatVersion, NEWEST_PYTHON } from "../src/python/version";
import { Refusal } from "../src/refusal";
import type { ServerRecord } from "../src/store/records";

export const settings: SlashCommand = {
  definition: usableInServers(new SlashCommandBuilder())
    .setName("settings")
    .setDescription("Show or set this server's default Python version and its curators")
    .setDefaultMemberPermissions(PermissionFlagsBits.ManageGuild)
    .addStringOption(pythonOption("The version to assume when a question names none"))
    .addRoleOption((option) =>
      option.setName("curators").setDescription("A role that may pin and unpin answers. Choose @everyone to have none"),
    ),

  async run({ interaction, responder, store }) {
    const guildId = requireHomeGuildId(interaction);
    if (!interaction.memberPermissions?.has(PermissionFlagsBits.ManageGuild)) {
      throw new Refusal("You need the Manage Server permission for my settings. Ask an administrator.");
    }
    const python = readPythonOption(interaction);
    const role = interaction.options.getRole("curators");
    if (python || role) {
      await store.servers.update(guildId, interaction.applicationId, (server) => ({
        ...server,
        isBotMember: interaction.guild !== null,
        ...(python && { python }),
        // An option cannot be emptied, so @everyone, whose id is the server's, stands for no role.
        ...(role && { curatorRoleId: role.id === guildId ? undefined : role.id }),
      }));
    }
    await responder.send({ content: describeSettings(await store.servers.find(guildId)) });
  },
};

function describeSettings({ python = NEWEST_PYTHON, curatorRoleId }: Partial<ServerRecord> = {}): string {
  const curators = curatorRoleId ? `, and so may ${roleMention(curatorRoleId)}` : ". No curators' role is set";
  return [
    `This server's default is **Python ${formatVersion(python)}**. A question's \`python\` option or traceback outranks it.`,
    `Members with Pin Messages may pin and unpin answers${curators}.`,
  ].join("\n");
}
