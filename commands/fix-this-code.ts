import { ApplicationCommandType, ContextMenuCommandBuilder } from "discord.js";
import { askAboutMessage } from "../src/discord/ask";
import type { MessageCommand } from "../src/discord/call";
import { usableAnywhere } from "../src/discord/options";

export const fixThisCode: MessageCommand = {
  definition: usableAnywhere(new ContextMenuCommandBuilder())
    .setType(ApplicationCommandType.Message)
    .setName("Fix this code"),

  run: (call) => askAboutMessage(call, "fix"),
};
