import { OctopusError } from '../runtime/errors.ts'
import { readCsv } from './csv/read-csv.ts'
import type { InputFormat, Reader } from './read-options.ts'

/** Each but the commonest is loaded when it is first needed. */
const READERS: Partial<Record<InputFormat, () => Promise<Reader>>> = {
  csv: async () => readCsv,
  json: async () => (await import('./json/read-json.ts')).readJson,
  xlsx: async () => (await import('./xlsx/read-xlsx.ts')).readXlsx,
  parquet: async () => (await import('./parquet/read-parquet.ts')).readParquet,
  arrow: async () => (await import('./arrow/read-arrow.ts')).readArrow,
}

export function readerFor(format: InputFormat): Promise<Reader> {
  const load = Object.hasOwn(READERS, format) ? READERS[format] : undefined
  if (load) return load()
  const choices = Object.keys(READERS).join(', ')
  throw new OctopusError('argument', `There is no format "${format}". Choose one of: ${choices}.`)
}
