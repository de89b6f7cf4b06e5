/**
 * Cuts Pyodide's WebAssembly module down to what the sandbox uses, without touching its code. It then loads in a
 * fraction of the time, and the engine itself enforces the limits on memory and on JavaScript objects.
 * The format: https://webassembly.github.io/spec/core/binary/modules.html
 */
const HEADER_BYTES = 8;
const SECTION = { custom: 0, table: 4, memory: 5, export: 7, data: 11, dataCount: 12 };
const EXTERNREF = 0x6f;
const HAS_MAXIMUM = 1;

interface Trimming {
  readonly exports: readonly string[];
  readonly initialPages: number;
  readonly maximumPages: number;
}

export function trimModule(module: Buffer, trimming: Trimming): Buffer {
  const reader = new Reader(module);
  const parts = [reader.bytes(HEADER_BYTES)];
  while (!reader.isAtEnd) {
    const id = reader.number();
    const content = trimSection(id, reader.bytes(reader.number()), trimming);
    if (content) parts.push(encode(id, content.length), content);
  }
  return Buffer.concat(parts);
}

function trimSection(id: number, content: Buffer, trimming: Trimming): Buffer | undefined {
  switch (id) {
    case SECTION.table:
      return fixTableSizes(new Reader(content));
    case SECTION.memory:
      return vector([encode(HAS_MAXIMUM, trimming.initialPages, trimming.maximumPages)]);
    case SECTION.export:
      return keepExports(new Reader(content), trimming.exports);
    // The saved memory takes the place of the data, and nothing is linked in later.
    case SECTION.data:
    case SECTION.dataCount:
    case SECTION.custom:
      return undefined;
    default:
      return content;
  }
}

/** No table may grow, and those that would hold JavaScript objects get no room at all. */
function fixTableSizes(reader: Reader): Buffer {
  const tables = Array.from({ length: reader.number() }, () => {
    const [type, flags, initial] = [reader.number(), reader.number(), reader.number()];
    if (flags === HAS_MAXIMUM) reader.number();
    const size = type === EXTERNREF ? 0 : initial;
    return encode(type, HAS_MAXIMUM, size, size);
  });
  return vector(tables);
}

function keepExports(reader: Reader, names: readonly string[]): Buffer {
  const kept: Buffer[] = [];
  for (let left = reader.number(); left > 0; left--) {
    const name = reader.bytes(reader.number());
    const [kind, index] = [reader.number(), reader.number()];
    if (names.includes(name.toString())) kept.push(Buffer.concat([encode(name.length), name, encode(kind, index)]));
  }
  if (kept.length !== names.length) throw new Error("Pyodide's module no longer exports all that the sandbox calls");
  return vector(kept);
}

function vector(items: readonly Buffer[]): Buffer {
  return Buffer.concat([encode(items.length), ...items]);
}

/** Numbers are stored seven bits to a byte, lowest first, with the top bit set on all but the last byte. */
function encode(...numbers: number[]): Buffer {
  const bytes: number[] = [];
  for (let rest of numbers) {
    for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
    bytes.push(rest);
  }
  return Buffer.from(bytes);
}

class Reader {
  private offset = 0;

  constructor(private readonly buffer: Buffer) {}

  get isAtEnd(): boolean {
    return this.offset >= this.buffer.length;
  }

  bytes(count: number): Buffer {
    this.offset += count;
    return this.buffer.subarray(this.offset - count, this.offset);
  }

  number(): number {
    const byte = this.buffer.readUInt8(this.offset++);
    return byte < 0x80 ? byte : byte - 0x80 + this.number() * 0x80;
  }
}
