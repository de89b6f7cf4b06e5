import { SlashCommandBuilder } from "discord.js";
import { askOrOpenModal } from "../src/discord/ask";
import type { SlashCommand } from "../src/discord/call";
import { fileOption, mentionOption, privateOption, pythonOption, usableAnywhere } from "../src/discord/options";
import { topicChoices } from "../src/discord/topics";

export const explain: SlashCommand = {
  definition: usableAnywhere(new SlashCommandBuilder())
    .setName("explain")
    .setDescription("Explain decorators, kinds of method or class scope, or walk through your code")
    .addStringOption((option) =>
      option.setName("question").setDescription("A topic, a question, an error message or code").setAutocomplete(true),
    )
    .addAttachmentOption(fileOption)
    .addStringOption(pythonOption())
    .addBooleanOption(privateOption)
    .addUserOption(mentionOption),

  run: (call) => askOrOpenModal(call, "explain", call.interaction.options.getString("question")),

  suggest: ({ options }, { analysis }) => topicChoices(analysis, options.getFocused()),
};
