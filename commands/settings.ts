import { PermissionFlagsBits, SlashCommandBuilder } from "discord.js";
import type { SlashCommand } from "../src/discord/call";
import { pythonOption, readPythonOption, usableInServers } from "../src/discord/options";
import { requireHomeGuildId } from "../src/discord/pins/access";
import { formatVersion, NEWEST_PYTHON } from "../src/python/version";
import { Refusal } from "../src/refusal";

export const settings: SlashCommand = {
  definition: usableInServers(new SlashCommandBuilder())
    .setName("settings")
    .setDescription("Show or set this server's default Python version")
    .setDefaultMemberPermissions(PermissionFlagsBits.ManageGuild)
    .addStringOption(pythonOption("The version to assume when a question names none")),

  async run({ interaction, responder, store }) {
    const guildId = requireHomeGuildId(interaction);
    if (!interaction.memberPermissions?.has(PermissionFlagsBits.ManageGuild)) {
      throw new Refusal("You need the Manage Server permission for my settings. Ask an administrator.");
    }
    const python = readPythonOption(interaction);
    const isBotMember = interaction.guild !== null;
    if (python)
      await store.servers.update(guildId, interaction.applicationId, (server) => ({ ...server, isBotMember, python }));
    const current = python ?? (await store.servers.find(guildId))?.python ?? NEWEST_PYTHON;
    const state = `This server's default is ${python ? "now " : ""}**Python ${formatVersion(current)}**.`;
    await responder.send({ content: `${state} A question's \`python\` option or traceback outranks it.` });
  },
};
