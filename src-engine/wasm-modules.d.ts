/** Built by scripts/build-wasm.js from the `assembly` folder beside it. */
declare module '*/wasm.generated.js' {
  export const wasmBytes: Uint8Array<ArrayBuffer>
}

declare module '*/wasm-layout.generated.js' {
  /** Where the data of the last module ends, in whole pages. */
  export const staticBytes: number
}

/** The package's main file is CommonJS, and Node takes 30 ms to find what that exports. */
declare module '@uwdata/flechette/dist/flechette.mjs' {
  export * from '@uwdata/flechette'
}
