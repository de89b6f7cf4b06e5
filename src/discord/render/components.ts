import {
  type APIActionRowComponent,
  type APIButtonComponent,
  type APIComponentInMessageActionRow,
  type APIModalInteractionResponseCallbackData,
  type APISelectMenuOption,
  type APITextInputComponent,
  ButtonStyle,
  ComponentType,
} from "discord.js";
import type { TopicLink } from "../../answer/explain";
import { plainLabel } from "./message";

export const MAX_OPTIONS = 25;
export const MAX_OPTION_TEXT = 100;

export type Row = APIActionRowComponent<APIComponentInMessageActionRow>;
export type Modal = APIModalInteractionResponseCallbackData;

export function button(
  label: string,
  id: string,
  style: ButtonStyle.Primary | ButtonStyle.Secondary | ButtonStyle.Danger = ButtonStyle.Secondary,
): APIButtonComponent {
  return { type: ComponentType.Button, style, label, custom_id: id };
}

export function linkButton(label: string, url: string): APIButtonComponent {
  return { type: ComponentType.Button, style: ButtonStyle.Link, label, url };
}

/** One row, or none if no button is left. */
export function buttonRow(...buttons: readonly (APIButtonComponent | false | undefined)[]): Row[] {
  const components = buttons.filter((one) => typeof one === "object");
  return components.length > 0 ? [{ type: ComponentType.ActionRow, components }] : [];
}

/** One row, or none if there is nothing to choose. */
export function menuRow(id: string, placeholder: string, choices: readonly APISelectMenuOption[]): Row[] {
  const distinct = [...new Map(choices.map((choice) => [choice.value, choice])).values()];
  const options = distinct.slice(0, MAX_OPTIONS).map(({ label, description, ...rest }) => ({
    ...rest,
    label: plainLabel(label, MAX_OPTION_TEXT),
    description: description ? plainLabel(description, MAX_OPTION_TEXT) : undefined,
  }));
  const menu = { type: ComponentType.StringSelect, custom_id: id, placeholder, options } as const;
  return options.length > 0 ? [{ type: ComponentType.ActionRow, components: [menu] }] : [];
}

export function topicMenuRow(id: string, placeholder: string, topics: readonly TopicLink[]): Row[] {
  const choices = topics.map((topic) => ({ label: topic.title, value: topic.id }));
  return menuRow(id, placeholder, choices);
}

export const MODAL_FIELD = "text";

interface TextModal extends Pick<APITextInputComponent, "style" | "value" | "placeholder" | "max_length" | "required"> {
  readonly title: string;
  readonly label: string;
  readonly description?: string;
}

/** A modal with one text input. */
export function textModal(id: string, { title, label, description, ...input }: TextModal): Modal {
  const component = { type: ComponentType.TextInput, custom_id: MODAL_FIELD, required: true, ...input } as const;
  return { custom_id: id, title, components: [{ type: ComponentType.Label, label, description, component }] };
}
