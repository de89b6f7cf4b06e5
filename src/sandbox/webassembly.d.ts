/** TypeScript declares WebAssembly only along with a browser's globals, so this is the part that the sandbox uses. */
declare namespace WebAssembly {
  type Imports = Record<string, Record<string, unknown>>;

  function validate(bytes: Uint8Array): boolean;

  class Module {
    constructor(bytes: Uint8Array);
    static imports(module: Module): { module: string; name: string; kind: string }[];
  }

  class Instance {
    constructor(module: Module, imports: Imports);
    readonly exports: unknown;
  }

  class Global {
    constructor(type: { value: "i32"; mutable: boolean }, value: number);
    value: number;
  }

  interface Memory {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }

  interface Table {
    get(index: number): (...values: number[]) => number;
  }
}
