import { SlashCommandBuilder } from "discord.js";
import { askOrOpenModal } from "../src/discord/ask";
import type { SlashCommand } from "../src/discord/call";
import { fileOption, mentionOption, privateOption, pythonOption, usableAnywhere } from "../src/discord/options";

export const fix: SlashCommand = {
  definition: usableAnywhere(new SlashCommandBuilder())
    .setName("fix")
    .setDescription("Find and repair a mistake with decorators, static or class methods, or class scope")
    .addStringOption((option) =>
      option.setName("code").setDescription("Your code. Leave this out to get a box that keeps its line breaks"),
    )
    .addAttachmentOption(fileOption)
    .addStringOption(pythonOption())
    .addBooleanOption(privateOption)
    .addUserOption(mentionOption),

  run: (call) => askOrOpenModal(call, "fix", call.interaction.options.getString("code")),
};
