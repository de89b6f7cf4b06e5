import { ApplicationCommandType, ContextMenuCommandBuilder } from "discord.js";
import type { MessageCommand } from "../src/discord/call";
import { usableInServers } from "../src/discord/options";
import { offerTopics } from "../src/discord/pins/pin-as-answer";

/** It has no default permission, which would hide it from curators. */
export const pinAsAnswer: MessageCommand = {
  definition: usableInServers(new ContextMenuCommandBuilder())
    .setType(ApplicationCommandType.Message)
    .setName("Pin as answer"),

  run: (call) => offerTopics(call, call.interaction.targetMessage),
};
