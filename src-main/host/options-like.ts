import type { Detected } from '../../src-engine/io/read-options.ts'
import {
  formatOfPath,
  type OutputFormat,
  type WriteOptions,
} from '../../src-engine/io/write-options.ts'

/** How to write a table so that it is like the file at `path`, which it was read from. */
export function optionsLike(
  path: string,
  { type, delimiter = ',', header, sheet }: Detected,
): WriteOptions & { readonly format: OutputFormat } {
  if (type === 'json') return { format: formatOfPath(path) === 'jsonl' ? 'jsonl' : 'json' }
  if (type !== 'csv') return { format: type, name: sheet }
  if (delimiter === '\t') return { format: 'tsv', header }
  return { format: 'csv', header, delimiter: /^[;|]$/.test(delimiter) ? delimiter : undefined }
}
