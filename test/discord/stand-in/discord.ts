import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Exchange } from "./exchange";
import { Gateway } from "./gateway";
import { GLOBAL, serveApi } from "./rest";
import { BOT, EVERYONE, Guild, Message, MODERATOR, member, nextId, type Person, type Place, userOf } from "./world";

const [COMMAND, COMPONENT, AUTOCOMPLETE, MODAL_SUBMIT] = [2, 3, 4, 5];
const [LABEL, FILE_UPLOAD] = [18, 19];

/** Who acts, and where. By default a new member acts, in the first server's help channel. */
export interface Scene {
  user?: Person;
  place?: Place;
  isUserInstall?: boolean;
  appPermissions?: bigint;
}

/** What happens instead of, or before, Discord's usual answer. */
interface Mishap {
  status?: number;
  code?: number;
  headers?: Record<string, string>;
  delayMs?: number;
  before?: () => Promise<unknown>;
}

/**
 * Discord's gateway, REST API and file host on loopback, and the people who use the bot there. Each action resolves
 * with its `Exchange` once the bot has answered. A request that breaks Discord's rules lands in `violations`.
 */
export class StandIn {
  readonly guild = new Guild();
  readonly guilds = new Set([this.guild]);
  readonly messages = new Map<string, Message>();
  readonly exchanges = new Map<string, Exchange>();
  readonly violations: string[] = [];
  /** The reason that came with each pin and unpin. */
  readonly auditLog: string[] = [];
  readonly gateway: Gateway;
  readonly apiUrl: string;
  /** "METHOD /path" of each API request. */
  requests: string[] = [];
  /** By server id, and under GLOBAL. */
  readonly registered = new Map<string, object[]>();
  private readonly files = new Map<string, RequestListener>();
  private readonly mishaps: [RegExp, Mishap][] = [];
  private pinClock = Date.now();

  private constructor(private readonly http: Server) {
    const host = `127.0.0.1:${(http.address() as AddressInfo).port}`;
    this.apiUrl = `http://${host}/api`;
    this.gateway = new Gateway(http, `ws://${host}`, this.guilds);
    http.on("request", (request, response) => {
      const serveFile = this.files.get(request.url);
      return serveFile ? serveFile(request, response) : serveApi(this, request, response);
    });
  }

  static async start() {
    const http = createServer({ keepAliveTimeout: 120_000 }).listen(0, "127.0.0.1");
    await once(http, "listening");
    return new StandIn(http);
  }

  /** What the first server's members are offered: the global commands, then its own. */
  get commands() {
    return [GLOBAL, this.guild.id].flatMap((scope) => this.registered.get(scope) ?? []);
  }

  close() {
    this.gateway.close();
    this.http.closeAllConnections();
    this.http.close();
  }

  slash(name: string, values = {}, scene: Scene = {}) {
    return this.interact(COMMAND, this.commandData(name, values), scene);
  }

  autocomplete(name: string, option: string, typed: string, scene: Scene = {}) {
    const data = this.commandData(name, { [option]: typed });
    return this.interact(AUTOCOMPLETE, { ...data, options: [{ ...data.options[0], focused: true }] }, scene);
  }

  messageCommand(name: string, target: Message, scene: Scene = {}) {
    const data = {
      ...this.commandData(name, {}),
      target_id: target.id,
      resolved: { messages: { [target.id]: target } },
    };
    return this.interact(COMMAND, data, { place: target.place, ...scene });
  }

  press(message: Message, label: string, scene: Scene = {}) {
    const button = message.controls.find((control) => control.label === label);
    if (!button) throw new Error(`No ${label} button among [${message.labels}] on: ${message.text}`);
    const data = { component_type: 2, custom_id: button.custom_id };
    return this.interact(COMPONENT, data, { place: message.place, ...scene }, message);
  }

  choose(message: Message, value: string, scene: Scene = {}) {
    if (!message.menu?.options.some((option) => option.value === value)) throw new Error(`No option ${value}`);
    const data = { component_type: 3, custom_id: message.menu.custom_id, values: [value] };
    return this.interact(COMPONENT, data, { place: message.place, ...scene }, message);
  }

  /** Fills in the modal that the exchange opened. One that a control opened comes back with that control's message. */
  submit({ modal, user, place, source }: Exchange, value: string, files = []) {
    const components = modal.components.map(({ component: { type, custom_id, required = true } }) => {
      if (required && (type === FILE_UPLOAD ? files : value).length === 0) throw new Error(`${custom_id} is required`);
      const input = type === FILE_UPLOAD ? { values: files.map(({ id }) => id) } : { value };
      return { type: LABEL, component: { type, custom_id, ...input } };
    });
    const resolved = { attachments: Object.fromEntries(files.map((file) => [file.id, file])) };
    return this.interact(MODAL_SUBMIT, { custom_id: modal.custom_id, components, resolved }, { user, place }, source);
  }

  /** A person's own message. */
  say(content: string, fields: Partial<Message> = {}, place = this.guild.help) {
    return this.post(Object.assign(new Message(place), { content, author: userOf(member()), ...fields }));
  }

  /** An attachment, served from its content or by a handler. */
  upload(filename: string, content: string | Uint8Array | RequestListener, fields = {}) {
    const id = nextId();
    const path = `/attachments/${id}/${filename}?ex=signature`;
    const isHandler = typeof content === "function";
    this.files.set(path, isHandler ? content : (_, response) => response.end(content));
    const url = new URL(path, this.apiUrl).href;
    return { id, filename, url, proxy_url: url, size: isHandler ? 100 : Buffer.byteLength(content), ...fields };
  }

  addGuild(shard = 0) {
    const guild = new Guild(shard);
    this.guilds.add(guild);
    this.gateway.dispatch("GUILD_CREATE", guild.toJSON(), guild.id);
    return guild;
  }

  removeGuild(guild: Guild) {
    this.guilds.delete(guild);
    this.gateway.dispatch("GUILD_DELETE", { id: guild.id }, guild.id);
  }

  setPinned(message: Message, isPinned: boolean) {
    message.pinnedAt = isPinned ? ++this.pinClock : undefined;
    const { guild, channel } = message.place;
    this.gateway.dispatch("CHANNEL_PINS_UPDATE", { guild_id: guild?.id, channel_id: channel.id }, guild?.id);
  }

  /** Newest first. */
  pinsIn(channelId: string) {
    const pinned = [...this.messages.values()].filter((message) => message.isPinned && !message.isDeleted);
    return pinned.filter(({ place }) => place.channel.id === channelId).sort((a, b) => b.pinnedAt - a.pinnedAt);
  }

  /** Applies to the next requests whose "METHOD /path" matches. */
  failNext(route: RegExp, mishap: Mishap, times = 1) {
    for (let count = 0; count < times; count++) this.mishaps.push([route, mishap]);
  }

  async intercept(route: string) {
    this.requests.push(route);
    const index = this.mishaps.findIndex(([pattern]) => pattern.test(route));
    if (index < 0) return undefined;
    const [[, mishap]] = this.mishaps.splice(index, 1);
    await Promise.all([mishap.before?.(), sleep(mishap.delayMs ?? 0)]);
    return mishap.status ? mishap : undefined;
  }

  /** Frees what a long run no longer needs. */
  forget({ token, original }: Exchange) {
    this.exchanges.delete(token);
    this.messages.delete(original?.id);
    this.requests = [];
  }

  private post(message: Message) {
    this.messages.set(message.id, message);
    return message;
  }

  /** Takes each option's type from the command as the bot registered it. */
  private commandData(name: string, values) {
    const command = this.commands.findLast((candidate) => candidate.name === name);
    const resolved = { users: {}, roles: {}, attachments: {} };
    const options = Object.entries(values).map(([option, value]) => {
      const { type } = command.options.find((candidate) => candidate.name === option);
      if (type === 6) resolved.users[value.id] = userOf(value);
      if (type === 8) resolved.roles[value.id] = { name: "role", permissions: "0", ...value };
      if (type === 11) resolved.attachments[value.id] = value;
      return { name: option, type, value: value.id ?? value };
    });
    return { id: command.id, name, type: command.type, guild_id: command.guild_id, options, resolved };
  }

  private interact(type: number, data: object, scene: Scene, message?: Message) {
    const { user = member(), place = this.guild.help, isUserInstall, appPermissions = MODERATOR } = scene;
    const { guild, channel } = place;
    const exchange = new Exchange(user, place, type, message, (posted) => this.post(posted));
    this.exchanges.set(exchange.token, exchange);
    const roles = user.isModerator && guild ? [guild.moderatorRole] : (user.roles ?? []);
    const permissions = String(user.isModerator ? MODERATOR : EVERYONE);
    const interaction = {
      ...{ id: exchange.id, token: exchange.token, application_id: BOT.id, version: 1, entitlements: [] },
      ...{ type, data, message: message?.toJSON(), channel, channel_id: channel.id },
      ...(guild ? { guild_id: guild.id, member: { user: userOf(user), roles, permissions } } : { user: userOf(user) }),
      app_permissions: String(appPermissions),
      authorizing_integration_owners: isUserInstall ? { 1: user.id } : { 0: guild?.id ?? "0" },
    };
    this.gateway.dispatch("INTERACTION_CREATE", interaction, guild?.id);
    return exchange.finished;
  }
}
