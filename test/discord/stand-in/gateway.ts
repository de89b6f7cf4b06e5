import type { Server } from "node:http";
import { type WebSocket, WebSocketServer } from "ws";
import { BOT, type Guild, nextId, TOKEN } from "./world";

const [DISPATCH, HEARTBEAT, IDENTIFY, RESUME, INVALID_SESSION, HELLO, HEARTBEAT_ACK] = [0, 1, 2, 6, 9, 10, 11];
const KEPT_FOR_REPLAY = 100;

interface Session {
  id: string;
  shard: [number, number];
  socket: WebSocket;
  sequence: number;
  recent: { s: number }[];
}

/** Identifies and resumes shards, and sends each event to the shard that owns its server. */
export class Gateway {
  readonly identifies = [];
  resumes = 0;
  /** Close with this code instead of accepting an IDENTIFY. */
  rejectWith: number | undefined;
  /** Shards whose READY waits, as it does behind Discord's limit on logins. */
  readonly heldShards = new Map<number, Promise<unknown>>();
  private readonly sessions = new Map<number, Session>();
  private readonly server: WebSocketServer;

  constructor(
    http: Server,
    readonly url: string,
    private readonly guilds: Set<Guild>,
  ) {
    this.server = new WebSocketServer({ server: http });
    this.server.on("connection", (socket) => {
      const send = (payload) => socket.send(JSON.stringify(payload));
      socket.on("error", () => socket.terminate());
      socket.on("message", (data) => {
        const { op, d } = JSON.parse(String(data));
        if (op === HEARTBEAT) send({ op: HEARTBEAT_ACK });
        if (op === IDENTIFY) this.identify(socket, d);
        if (op === RESUME && !this.resume(socket, d)) send({ op: INVALID_SESSION, d: false });
      });
      send({ op: HELLO, d: { heartbeat_interval: 41_250 } });
    });
  }

  dispatch(event: string, data: object, guildId = "0") {
    for (const session of this.sessions.values()) if (owns(session, guildId)) emit(session, event, data);
  }

  isConnected(shard: number) {
    const socket = this.sessions.get(shard)?.socket;
    return socket !== undefined && socket.readyState === socket.OPEN;
  }

  /** Without a code, the connection just dies. */
  drop(code?: number) {
    for (const socket of this.server.clients) code ? socket.close(code) : socket.terminate();
  }

  close() {
    this.drop();
    this.server.close();
  }

  private async identify(socket: WebSocket, identity) {
    this.identifies.push(identity);
    await this.heldShards.get(identity.shard[0]);
    if (identity.token !== TOKEN || this.rejectWith) return socket.close(this.rejectWith ?? 4004);
    const session: Session = { id: nextId(), shard: identity.shard, socket, sequence: 0, recent: [] };
    this.sessions.set(identity.shard[0], session);
    const guilds = [...this.guilds].filter(({ id }) => owns(session, id));
    emit(session, "READY", {
      user: BOT,
      application: { id: BOT.id, flags: 0 },
      guilds: guilds.map(({ id }) => ({ id, unavailable: true })),
      session_id: session.id,
      resume_gateway_url: this.url,
    });
    for (const guild of guilds) emit(session, "GUILD_CREATE", guild.toJSON());
  }

  private resume(socket: WebSocket, { session_id, seq }) {
    const session = [...this.sessions.values()].find(({ id }) => id === session_id);
    if (!session) return false;
    this.resumes += 1;
    session.socket = socket;
    for (const missed of session.recent.filter(({ s }) => s > seq)) socket.send(JSON.stringify(missed));
    emit(session, "RESUMED", {});
    return true;
  }
}

function owns({ shard: [id, count] }: Session, guildId: string) {
  return Number(BigInt(guildId) >> 22n) % count === id;
}

function emit(session: Session, event: string, data: object) {
  const payload = { op: DISPATCH, t: event, s: ++session.sequence, d: data };
  session.recent = [...session.recent.slice(-KEPT_FOR_REPLAY), payload];
  if (session.socket.readyState === session.socket.OPEN) session.socket.send(JSON.stringify(payload));
}
