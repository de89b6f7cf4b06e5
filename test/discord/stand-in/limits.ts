/** Discord's documented limits. Each function lists what a payload breaks, so an empty list is a pass. */

type Faults = (string | false)[];

const listed = (faults: Faults) => faults.filter((fault) => typeof fault === "string");
const size = (name: string, value: { length: number } | undefined, least: number, most: number) =>
  ((value?.length ?? 0) < least || (value?.length ?? 0) > most) && `${name} has length ${value?.length ?? 0}`;
const repeated = (name: string, values: unknown[]) => new Set(values).size < values.length && `${name} repeats`;

export function messageFaults({ content = "", embeds = [], components = [], files = [] }) {
  const embedTexts = embeds.map((embed) => [embed.title, embed.description, embed.footer?.text].join(""));
  const controls = components.flatMap((row) => row.components);
  const ids = controls.flatMap((control) => control.custom_id ?? []);
  return listed([
    !content && embeds.length + files.length + components.length === 0 && "the message is empty",
    size("content", content, 0, 2000),
    size("embeds", embeds, 0, 10),
    size("all embed text", embedTexts.join(""), 0, 6000),
    ...embeds.flatMap((embed) => [size("title", embed.title, 0, 256), size("description", embed.description, 1, 4096)]),
    ...[content, ...embedTexts].map((text) => text.split("```").length % 2 === 0 && "a code fence is left open"),
    ...[content, ...embedTexts].map(underlining),
    size("files", files, 0, 10),
    size("rows", components, 0, 5),
    ...components.map((row) => size("row", row.components, 1, row.components.every(isButton) ? 5 : 1)),
    repeated("custom_id", ids),
    ...controls.flatMap((control) => (isButton(control) ? buttonFaults(control) : menuFaults(control))),
  ]);
}

/** Outside code and addresses, Discord takes a pair of double underscores for underlining. */
function underlining(markdown: string) {
  const underlined = /__.+?__/s.exec(markdown.replace(/```.*?```|`[^`]+`|https?:\S+/gs, ""));
  return underlined !== null && `${underlined[0]} is underlined`;
}

const isButton = (control) => control.type === 2;

function buttonFaults({ label, url, custom_id, style }): Faults {
  return [size("label", label, 1, 80), style === 5 ? size("url", url, 1, 512) : size("custom_id", custom_id, 1, 100)];
}

function menuFaults({ custom_id, placeholder, options }): Faults {
  const values = options.map(({ value }) => value);
  return [
    size("custom_id", custom_id, 1, 100),
    size("placeholder", placeholder, 0, 150),
    size("options", options, 1, 25),
    repeated("option value", values),
    ...options.flatMap(({ label, value, description }) => [
      size("option label", label, 1, 100),
      size("option value", value, 1, 100),
      size("option description", description, 0, 100),
    ]),
  ];
}

export function modalFaults({ custom_id, title, components }) {
  return listed([
    size("custom_id", custom_id, 1, 100),
    size("title", title, 1, 45),
    size("components", components, 1, 5),
    ...components.flatMap(({ type, label, description, component }) => [
      type !== 18 && "an input is not in a Label",
      size("label", label, 1, 45),
      size("description", description, 0, 100),
      size("placeholder", component.placeholder, 0, 100),
      size("value", component.value, 0, 4000),
      component.max_length > 4000 && "max_length is over 4000",
    ]),
  ]);
}

export function choiceFaults({ choices }) {
  return listed([
    size("choices", choices, 0, 25),
    ...choices.flatMap(({ name, value }) => [size("name", name, 1, 100), size("value", value, 1, 100)]),
  ]);
}

export function commandFaults({ type = 1, name, description, options = [] }) {
  const isSlash = type === 1;
  return listed([
    size("name", name, 1, 32),
    isSlash && !/^[a-z_-]+$/.test(name) && `${name} is not a slash command's name`,
    size("description", description, isSlash ? 1 : 0, isSlash ? 100 : 0),
    size("options", options, 0, isSlash ? 25 : 0),
    ...options.flatMap((option, index) => [
      size("option description", option.description, 1, 100),
      size("choices", option.choices, 0, option.autocomplete ? 0 : 25),
      option.required && index > 0 && !options[index - 1].required && "a required option follows an optional one",
    ]),
  ]);
}
