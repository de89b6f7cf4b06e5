import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import type { StandIn } from "./discord";
import { ApiError, enforce, Violation } from "./exchange";
import { commandFaults } from "./limits";
import { nextId, TOKEN } from "./world";

export const GLOBAL = "global";
const ENTRY_POINT = 4;
const MAX_PINS = 250;
const PINS_PER_PAGE = 50;

interface Request {
  params: string[];
  query: URLSearchParams;
  body;
  reason: string;
  files: { name: string; text: string }[];
}

/** The documented routes that the bot may use. Any other is a violation. */
const ROUTES: [RegExp, (discord: StandIn, request: Request) => unknown][] = [
  [/^GET \/gateway\/bot$/, describeGateway],
  [/^PUT \/applications\/\d+(?:\/guilds\/(\d+))?\/commands$/, registerCommands],
  [/^GET \/applications\/\d+(?:\/guilds\/(\d+))?\/commands$/, (d, r) => d.registered.get(r.params[0] ?? GLOBAL) ?? []],
  [/^POST \/interactions\/\d+\/([^/]+)\/callback$/, (d, r) => exchangeOf(d, r).acknowledge(r.body, r.files)],
  [/^PATCH \/webhooks\/\d+\/([^/]+)\/messages\/@original$/, (d, r) => exchangeOf(d, r).editOriginal(r.body, r.files)],
  [/^DELETE \/webhooks\/\d+\/([^/]+)\/messages\/@original$/, (d, r) => exchangeOf(d, r).deleteOriginal()],
  [/^POST \/webhooks\/\d+\/([^/]+)$/, (d, r) => exchangeOf(d, r).followUp(r.body, r.files)],
  [/^GET \/guilds\/(\d+)$/, guildOf],
  [/^GET \/channels\/(\d+)$/, channelOf],
  [/^GET \/channels\/(\d+)\/messages\/pins$/, listPins],
  [/^PUT \/channels\/(\d+)\/messages\/pins\/(\d+)$/, pin],
  [/^DELETE \/channels\/(\d+)\/messages\/pins\/(\d+)$/, (d, r) => changePin(d, r, false)],
  [/^GET \/channels\/(\d+)\/messages\/(\d+)$/, messageOf],
];

export async function serveApi(discord: StandIn, request: IncomingMessage, response: ServerResponse) {
  const url = new URL(request.url, discord.apiUrl);
  const route = `${request.method} ${decodeURIComponent(url.pathname).replace("/api/v10", "")}`;
  const reply = (status, body, headers = {}) =>
    response
      .writeHead(status, body ? { "content-type": "application/json", ...headers } : {})
      .end(JSON.stringify(body));
  try {
    const payload = await readPayload(request);
    const failure = await discord.intercept(route);
    if (failure) return reply(failure.status, { message: "Failure", code: failure.code ?? 0 }, failure.headers);
    if (!/^\w+ \/(interactions|webhooks)\//.test(route) && request.headers.authorization !== `Bot ${TOKEN}`) {
      throw new ApiError(401, 0, "401: Unauthorized");
    }
    const [pattern, handle] = ROUTES.find(([candidate]) => candidate.test(route)) ?? [];
    if (!handle) throw new Violation("unknown route");
    const reason = decodeURIComponent(String(request.headers["x-audit-log-reason"] ?? ""));
    const result = handle(discord, {
      ...payload,
      reason,
      params: pattern.exec(route).slice(1),
      query: url.searchParams,
    });
    reply(result ? 200 : 204, result);
  } catch (error) {
    if (request.errored) return;
    if (error instanceof Violation || !(error instanceof ApiError))
      discord.violations.push(`${route}: ${error.message}`);
    reply(error.status ?? 500, { message: error.message, code: error.code });
  }
}

async function readPayload(request: IncomingMessage) {
  const bytes = await buffer(request);
  const contentType = request.headers["content-type"] ?? "";
  if (!contentType.startsWith("multipart/")) return { body: JSON.parse(String(bytes) || "{}"), files: [] };
  const form = await new Response(bytes, { headers: { "content-type": contentType } }).formData();
  const uploads = [...form.values()].filter((value) => typeof value !== "string");
  const files = await Promise.all(uploads.map(async (file) => ({ name: file.name, text: await file.text() })));
  return { body: JSON.parse(String(form.get("payload_json"))), files };
}

function describeGateway({ gateway }: StandIn) {
  const session_start_limit = { total: 1000, remaining: 1000, reset_after: 0, max_concurrency: 16 };
  return { url: gateway.url, shards: 1, session_start_limit };
}

function registerCommands(discord: StandIn, { params: [guildId], body }: Request) {
  if (guildId && ![...discord.guilds].some(({ id }) => id === guildId))
    throw new ApiError(403, 50001, "Missing Access");
  const scope = guildId ?? GLOBAL;
  const isEntryPoint = ({ type }) => type === ENTRY_POINT;
  if (discord.registered.get(scope)?.some(isEntryPoint) && !body.some(isEntryPoint)) {
    throw new ApiError(400, 50240, "The Entry Point command cannot be removed in a bulk update");
  }
  enforce(body.filter((command) => !isEntryPoint(command)).flatMap(commandFaults));
  const commands = body.map((command) => ({ id: nextId(), type: 1, guild_id: guildId, ...command }));
  discord.registered.set(scope, commands);
  return commands;
}

function guildOf(discord: StandIn, { params: [guildId] }: Request) {
  const guild = [...discord.guilds].find(({ id }) => id === guildId);
  if (!guild) throw new ApiError(404, 10004, "Unknown Guild");
  return guild;
}

function channelOf(discord: StandIn, { params: [channelId] }: Request) {
  const places = [...discord.guilds].flatMap((guild) => [...guild.places, ...guild.laterPosts]);
  const place = places.find(({ channel }) => channel.id === channelId);
  if (!place) throw new ApiError(404, 10003, "Unknown Channel");
  return place.channel;
}

function exchangeOf(discord: StandIn, { params: [token] }: Request) {
  const exchange = discord.exchanges.get(token);
  if (!exchange) throw new ApiError(404, 10062, "Unknown interaction");
  exchange.requests += 1;
  return exchange;
}

function messageOf(discord: StandIn, { params: [channelId, messageId] }: Request) {
  const message = discord.messages.get(messageId);
  const isThere = message?.place.channel.id === channelId && !message.isDeleted && !message.isPrivate;
  if (!isThere) throw new ApiError(404, 10008, "Unknown Message");
  return message;
}

function pin(discord: StandIn, request: Request) {
  const message = messageOf(discord, request);
  if (message.isPinned) return;
  if (discord.pinsIn(request.params[0]).length >= MAX_PINS) throw new ApiError(400, 30003, "Maximum pins reached");
  changePin(discord, request, true);
}

function changePin(discord: StandIn, request: Request, isPinned: boolean) {
  const message = messageOf(discord, request);
  const { archived, locked } = message.place.channel.thread_metadata ?? {};
  if (archived) throw new ApiError(400, 50083, "Thread is archived");
  if (locked) throw new ApiError(403, 160005, "Thread is locked");
  discord.auditLog.push(request.reason);
  discord.setPinned(message, isPinned);
}

function listPins(discord: StandIn, { params: [channelId], query }: Request) {
  const before = Date.parse(query.get("before") ?? "") || Number.POSITIVE_INFINITY;
  const pins = discord.pinsIn(channelId).filter(({ pinnedAt }) => pinnedAt < before);
  const items = pins.slice(0, PINS_PER_PAGE).map((message) => ({ message, pinned_at: new Date(message.pinnedAt) }));
  return { items, has_more: pins.length > PINS_PER_PAGE };
}
