export type OpeningLines = Readonly<Record<'python' | 'r' | 'node', string>>

/** For each language, one line that reads the Arrow IPC file at `path` into `table`. */
export function openingLines(path: string): OpeningLines {
  // All three read a JSON string as the same text.
  const file = JSON.stringify(path)
  return {
    python: `import pyarrow as pa; table = pa.ipc.open_file(pa.memory_map(${file})).read_all()`,
    r: `table <- arrow::read_ipc_file(${file})`,
    node: `const table = require('apache-arrow').tableFromIPC(require('node:fs').readFileSync(${file}))`,
  }
}
