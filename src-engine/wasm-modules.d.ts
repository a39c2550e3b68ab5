/** Built by scripts/build-wasm.js from the `assembly` folder beside it. */
declare module '*/wasm.generated.js' {
  export const wasmBytes: Uint8Array<ArrayBuffer>
}
