import type {
  ApplicationCommandOptionChoiceData,
  AutocompleteInteraction,
  ChatInputCommandInteraction,
  ContextMenuCommandBuilder,
  MessageComponentInteraction,
  MessageContextMenuCommandInteraction,
  ModalMessageModalSubmitInteraction,
  SlashCommandOptionsOnlyBuilder,
} from "discord.js";
import type { Logger } from "pino";
import type { PasteSite } from "../settings";
import type { Store } from "../store/store";
import type { Analysis } from "./analysis/analysis";
import type { Downloader } from "./download";
import type { Pinboard } from "./pins/pinboard";
import type { Repliable, Responder } from "./responder";

export interface Services {
  readonly analysis: Analysis;
  readonly downloader: Downloader;
  readonly pasteSites: readonly PasteSite[];
  readonly store: Store;
  readonly pinboard: Pinboard;
  readonly log: Logger;
}

/** One interaction and the means to answer it. A handler turns it down by throwing a `Refusal`. */
export interface Call<Interaction extends Repliable = Repliable> extends Services {
  readonly interaction: Interaction;
  readonly responder: Responder;
}

/** The use of a button or menu. */
export type Press = Call<MessageComponentInteraction>;

/** A press, or the submitting of a box that a press opened. Either knows the message that it came from. */
export type MessageCall = Call<MessageComponentInteraction | ModalMessageModalSubmitInteraction>;

export interface SlashCommand {
  readonly definition: SlashCommandOptionsOnlyBuilder;
  run(call: Call<ChatInputCommandInteraction>): Promise<void>;
  suggest?(interaction: AutocompleteInteraction, services: Services): Promise<ApplicationCommandOptionChoiceData[]>;
}

export interface MessageCommand {
  readonly definition: ContextMenuCommandBuilder;
  run(call: Call<MessageContextMenuCommandInteraction>): Promise<void>;
}

export interface Commands {
  readonly slash: readonly SlashCommand[];
  readonly message: readonly MessageCommand[];
}

export function chosenValue({ interaction }: Press): string | undefined {
  return interaction.isStringSelectMenu() ? interaction.values[0] : undefined;
}
