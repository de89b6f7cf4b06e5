import { SlashCommandBuilder } from "discord.js";
import type { SlashCommand } from "../src/discord/call";
import { usableInServers } from "../src/discord/options";
import { suggestPins, unpinAndConfirm } from "../src/discord/pins/unpin";

/** It has no default permission, which would hide it from curators. */
export const unpin: SlashCommand = {
  definition: usableInServers(new SlashCommandBuilder())
    .setName("unpin")
    .setDescription("Remove one of this server's pinned answers")
    .addStringOption((option) =>
      option
        .setName("answer")
        .setDescription("The pinned answer, or a link to it")
        .setRequired(true)
        .setAutocomplete(true),
    ),

  run: (call) => unpinAndConfirm(call, call.interaction.options.getString("answer", true)),

  suggest: suggestPins,
};
