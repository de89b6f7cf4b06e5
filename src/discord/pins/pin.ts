import { Refusal } from "../../refusal";
import { StoreError } from "../../store/database";
import type { Pin } from "../../store/records";
import type { Call } from "../call";
import { layOut } from "../render/message";
import { placeOf, requireHomeGuildId } from "./access";
import { describeTopics, linkTo } from "./links";

export interface PinTarget extends Pick<Pin, "messageId" | "answerId"> {
  readonly wasPinned: boolean;
}

/** Pins a message of this channel and tells the moderator how that went. */
export async function pinAndConfirm(call: Call, target: PinTarget, topics: readonly string[]): Promise<void> {
  const { interaction, responder, pinboard } = call;
  const { wasPinned, ...message } = target;
  const guildId = requireHomeGuildId(interaction);
  // Discord may rate-limit a pin for longer than an interaction can wait.
  await responder.defer();
  const pin: Pin = { ...message, ...(await placeOf(interaction)), topics: [...topics], pinnedAt: Date.now() };
  const isNew = await pinboard.pin(guildId, pin, wasPinned, interaction.user).catch(refuseIfStoreFailed);
  const outcome = isNew ? "Pinned" : "Already pinned";
  await responder.send(
    layOut([`📌 ${outcome} as this server's answer for: ${describeTopics(pin)}.\n${linkTo(guildId, pin)}`]),
  );
}

export function refuseIfStoreFailed(error: unknown): never {
  if (!(error instanceof StoreError)) throw error;
  throw new Refusal(`Pinning failed, because ${error.message}. Nothing was changed. Try again later.`, {
    cause: error,
  });
}
