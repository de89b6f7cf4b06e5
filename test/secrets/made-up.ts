import { createHash } from "node:crypto";

// Nothing here was ever issued. Each secret is put together at run time, so that no scanner takes this file for a leak.

/** Letters and digits that look random, and are the same in every run. */
export function noise(length: number, seed = "") {
  const bytes = createHash("shake256", { outputLength: length * 2 }).update(`${length}${seed}`);
  return bytes.digest("base64").replace(/\W/g, "").slice(0, length);
}

const SNOWFLAKE = "1".repeat(19);

export const discordToken = (seed = "") =>
  [Buffer.from(SNOWFLAKE).toString("base64url"), noise(6, seed), noise(38, seed)].join(".");

export const webhookUrl = (host = "discord.com") => `https://${host}/api/${"webhooks"}/${SNOWFLAKE}/${noise(68)}`;

export const API_KEYS = {
  OpenAI: ["sk", "proj", noise(120)].join("-"),
  Anthropic: ["sk", "ant", "api03", noise(95)].join("-"),
  GitHub: ["ghp", noise(36)].join("_"),
  "GitHub, fine-grained": ["github", "pat", noise(22), noise(59)].join("_"),
  GitLab: ["glpat", noise(20)].join("-"),
  PyPI: ["pypi", `AgE${noise(90)}`].join("-"),
  npm: ["npm", noise(36)].join("_"),
  Groq: ["gsk", noise(52)].join("_"),
  "Hugging Face": ["hf", noise(34)].join("_"),
  Google: ["AI", "za", noise(35)].join(""),
  AWS: ["AK", "IA", noise(16).toUpperCase()].join(""),
  Stripe: ["sk", "live", noise(24)].join("_"),
  SendGrid: ["SG", noise(22), noise(43)].join("."),
  Slack: ["xoxb", "1".repeat(12), noise(24)].join("-"),
  "Slack webhook": ["https://hooks.slack.com", "services", "T0000000", "B0000000", noise(24)].join("/"),
  Telegram: ["1".repeat(10), `AA${noise(33)}`].join(":"),
  JWT: [`eyJ${noise(20)}`, `eyJ${noise(40)}`, noise(43)].join("."),
};
