/** Built by scripts/build-wasm.js from the `assembly` folder beside it. */
declare module '*/wasm.generated.js' {
  export const wasmBytes: Uint8Array<ArrayBuffer>
}

/** What the engine uses of it. TypeScript declares it only together with the DOM. */
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array)
  }
  class Instance {
    constructor(module: Module)
    readonly exports: unknown
  }
  interface Memory {
    readonly buffer: ArrayBuffer
    grow(pages: number): number
  }
  interface Global {
    readonly value: number
  }
}
