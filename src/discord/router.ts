import {
  type AutocompleteInteraction,
  RESTJSONErrorCodes as Code,
  DiscordAPIError,
  type Interaction,
} from "discord.js";
import { Refusal } from "../refusal";
import { StoreError } from "../store/database";
import type { Commands, Services } from "./call";
import { CONTROLS, MODALS } from "./controls";
import { RateLimit } from "./rate-limit";
import { Responder } from "./responder";
import { parseControlId } from "./view";

const COMMANDS_PER_MINUTE = 20;
const UNKNOWN =
  "I do not know that command or control; it may be from an older version of me. Try `/fix` or `/explain`.";

/** After any of these, Discord accepts nothing more for the interaction. */
const BEYOND_REPLY = new Set<number | string>([
  Code.UnknownInteraction,
  Code.InteractionHasAlreadyBeenAcknowledged,
  Code.UnknownWebhook,
  Code.InvalidWebhookToken,
  Code.ThisInteractionHasHitTheMaximumNumberOfFollowUpMessages,
]);

type Request = Exclude<Interaction, AutocompleteInteraction>;

/** Sends each interaction to its handler, and turns whatever that throws into a private line and a log entry. */
export class Router {
  private readonly commandLimit = new RateLimit(COMMANDS_PER_MINUTE);
  private readonly inFlight = new Set<Promise<void>>();
  private isDraining = false;

  constructor(
    private readonly commands: Commands,
    private readonly services: Services,
  ) {}

  handle(interaction: Interaction): void {
    const handling = this.handleAndLog(interaction).finally(() => this.inFlight.delete(handling));
    this.inFlight.add(handling);
  }

  /** Turns new interactions away, and resolves once those under way are answered. */
  async drain(): Promise<void> {
    this.isDraining = true;
    await Promise.all(this.inFlight);
  }

  private async handleAndLog(interaction: Interaction): Promise<void> {
    const { log } = this.services;
    const started = performance.now();
    const fields = { interaction: interaction.id, name: nameOf(interaction), guild: interaction.guildId };
    try {
      if (interaction.isAutocomplete()) return await this.suggest(interaction);
      const outcome = await this.answer(interaction, fields);
      log.info({ ...fields, outcome, ms: Math.round(performance.now() - started) }, "Interaction handled");
    } catch (error) {
      log.warn({ ...fields, err: error }, "The reply did not reach Discord");
    }
  }

  private async suggest(interaction: AutocompleteInteraction): Promise<void> {
    const command = this.commands.slash.find(({ definition }) => definition.name === interaction.commandName);
    const choices = await command?.suggest?.(interaction, this.services).catch((error) => {
      if (isExpected(error)) return [];
      this.services.log.error({ name: interaction.commandName, err: error }, "Autocomplete failed");
      return [];
    });
    await interaction.respond(choices ?? []);
  }

  private async answer(interaction: Request, fields: object): Promise<"answered" | "refused" | "failed"> {
    const { log } = this.services;
    const responder = new Responder(interaction);
    try {
      this.admit(interaction);
      await this.dispatch(interaction, responder);
      await responder.sendPostscript();
      return "answered";
    } catch (error) {
      if (error instanceof DiscordAPIError && BEYOND_REPLY.has(error.code)) throw error;
      if (!isExpected(error)) log.error({ ...fields, err: error }, "A handler failed");
      else if (error.cause) log.warn({ ...fields, err: error.cause }, "A request could not be met");
      await responder.sendPrivately({ content: explain(error) });
      await responder.sendPostscript();
      return error instanceof Refusal ? "refused" : "failed";
    } finally {
      responder.stopTimer();
    }
  }

  private admit(interaction: Request): void {
    if (this.isDraining) throw new Refusal("I am restarting. Try again in a few seconds.");
    const wait = interaction.isCommand() ? this.commandLimit.take(interaction.user.id) : 0;
    if (wait === 0) return;
    throw new Refusal(
      `That is more than ${COMMANDS_PER_MINUTE} commands in a minute. Please wait ${wait} second${wait === 1 ? "" : "s"}.`,
    );
  }

  private dispatch(interaction: Request, responder: Responder): Promise<void> {
    const means = { ...this.services, responder };
    const name = nameOf(interaction);
    const isNamed = ({ definition }: { definition: { name: string } }): boolean => definition.name === name;
    const args = interaction.isCommand() ? [] : parseControlId(interaction.customId).args;
    let handling: Promise<void> | undefined;
    if (interaction.isChatInputCommand()) handling = this.commands.slash.find(isNamed)?.run({ ...means, interaction });
    else if (interaction.isMessageContextMenuCommand()) {
      handling = this.commands.message.find(isNamed)?.run({ ...means, interaction });
    } else if (interaction.isMessageComponent()) handling = CONTROLS.get(name)?.({ ...means, interaction }, args);
    else if (interaction.isModalSubmit()) handling = MODALS.get(name)?.({ ...means, interaction }, args);
    return handling ?? Promise.reject(new Refusal(UNKNOWN));
  }
}

function nameOf(interaction: Interaction): string {
  return "commandName" in interaction ? interaction.commandName : parseControlId(interaction.customId).name;
}

function isExpected(error: unknown): error is Refusal | StoreError {
  return error instanceof Refusal || error instanceof StoreError;
}

function explain(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (error instanceof StoreError) return `That failed, because ${error.message}. Try again later.`;
  if (error instanceof DiscordAPIError && error.code === Code.MessageWasBlockedByAutomaticModeration) {
    return "This server's AutoMod blocked my answer. Ask again with `private: True`.";
  }
  return "Something went wrong on my side, and I have logged it. Please try again.";
}
