import type { Schema } from '../../../columns/schema.ts'
import type {
  Detected,
  ReadOverrides,
  ReadRequest,
  Source,
  Warning,
} from '../../../io/read-options.ts'
import { readText } from '../../../io/read-text.ts'
import { NotUtf8Error } from '../../../io/source/check-utf8.ts'
import { gunzip } from '../../../io/source/gunzip.ts'
import type { OpenFiles } from '../../../io/source/open-files.ts'
import { readBytes } from '../../../io/source/read-range.ts'
import { sniffSignature, sniffText } from '../../../io/source/sniff-format.ts'
import type { GroupedFile } from '../../../io/typed/grouped-file.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { scanCsv } from './csv-scan.ts'
import { GroupedScan } from './grouped-scan.ts'
import { scanJson } from './json-scan.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'

const HEAD_BYTES = 16 * 1024
const NO_TABLE = { names: [], vectors: [], rowCount: 0 }

/** Undefined for a format that is only read whole. Temporary copies go into `files`. */
export async function scanFile(
  stored: Source,
  request: ReadRequest,
  files: OpenFiles,
): Promise<Scan | undefined> {
  const signatureOf = (source: Source): string | undefined =>
    sniffSignature(source.name, readBytes(source, 0, 512))
  const isPacked = signatureOf(stored) === 'gzip'
  const source = isPacked ? await files.copyWhole(gunzip(stored, request.execution)) : stored
  const signature = signatureOf(source)
  if (source.end === 0 || signature === 'gzip') return undefined
  const { overrides } = request
  const format = overrides.type ?? signature
  const scan = new FileScan(isPacked, async (execution, isUtf8) => {
    const asked = { ...request, execution }
    if (format === 'parquet' || format === 'arrow') {
      const open: (source: Source, overrides: ReadOverrides) => Promise<GroupedFile> =
        format === 'parquet'
          ? (await import('../../../io/parquet/read-parquet.ts')).openParquet
          : (await import('../../../io/arrow/read-arrow.ts')).openArrow
      const reopen = (): Promise<GroupedFile> => open(source, overrides)
      return { scan: new GroupedScan(await reopen(), reopen, { type: format }, request) }
    }
    if (format !== undefined && format !== 'csv' && format !== 'json') return undefined
    return openText(source, asked, files, isUtf8)
  })
  return (await scan.open({ ...request.execution, onProgress: undefined }, true)) ? scan : undefined
}

interface Opened {
  readonly scan: Scan
  readonly encoding?: string
  readonly warnings?: readonly Warning[]
}

async function openText(
  whole: Source,
  request: ReadRequest,
  files: OpenFiles,
  mayBeUtf8: boolean,
): Promise<Opened | undefined> {
  let scan: Scan | undefined
  let refuses = !mayBeUtf8
  const { overrides } = request
  const { detected, warnings } = await readText(whole, request, files, async (source) => {
    if (refuses) {
      refuses = false
      throw new NotUtf8Error()
    }
    const head = readBytes(source, source.start, HEAD_BYTES)
    const type = overrides.type ?? sniffText(source.name, head, overrides)
    scan = await (type === 'json' ? scanJson : scanCsv)(source, request)
    return { table: NO_TABLE, detected: { type }, warnings: [] }
  })
  return scan && { scan, encoding: detected.encoding, warnings }
}

type Open = (execution: Execution, mayBeUtf8: boolean) => Promise<Opened | undefined>

/** A format's scan, which starts afresh through a decoder at the first byte that is not UTF-8. */
class FileScan implements Scan {
  readonly #isPacked: boolean
  readonly #open: Open
  #opened!: Opened
  #isDecoded = false

  constructor(isPacked: boolean, open: Open) {
    this.#isPacked = isPacked
    this.#open = open
  }

  async open(execution: Execution, mayBeUtf8: boolean): Promise<boolean> {
    const opened = await this.#open(execution, mayBeUtf8)
    if (!opened) return false
    this.#opened = opened
    this.#isDecoded = !mayBeUtf8
    return true
  }

  get schema(): Schema {
    return this.#opened.scan.schema
  }

  get reading(): string {
    return `${this.#isDecoded} ${this.#opened.scan.reading}`
  }

  get rowCount(): number | undefined {
    return this.#opened.scan.rowCount
  }

  get delimited(): Source | undefined {
    return this.#opened.scan.delimited
  }

  get detected(): Detected {
    const { scan, encoding } = this.#opened
    const compression = this.#isPacked && ('gzip' as const)
    return { ...scan.detected, ...(encoding && { encoding }), ...(compression && { compression }) }
  }

  get warnings(): Warning[] {
    const { scan, warnings = [] } = this.#opened
    return [...warnings, ...scan.warnings]
  }

  knows(columns: readonly string[]): boolean {
    return this.#opened.scan.knows(columns)
  }

  async *read(request: ScanRequest): AsyncGenerator<ScanBatch> {
    try {
      yield* this.#opened.scan.read(request)
    } catch (error) {
      const mayDecode = (error as Error).name === 'NotUtf8Error' && !this.#isDecoded
      if (!mayDecode || !(await this.open(request.execution, false))) throw error
    }
  }
}
