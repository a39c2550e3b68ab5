/** Built by scripts/build-wasm.js from the `assembly` folder beside it. */
declare module '*/wasm.generated.js' {
  export const wasmBytes: Uint8Array<ArrayBuffer>
}

declare module '*/wasm-layout.generated.js' {
  /** Where the data of the last module ends, in whole pages. */
  export const staticBytes: number
}
