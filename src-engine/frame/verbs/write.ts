import {
  formatOfPath,
  OUTPUT_FORMATS,
  type TextFormat,
  type WriteOptions,
  type WriteResult,
} from '../../io/write-options.ts'
import { tableToText, writeTable } from '../../io/write-table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { isRecord, requireRecord, requireText } from '../arguments/checks.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf, warn } from '../state/state.ts'
import { watched, type Watch } from '../arguments/watch.ts'

export interface ExportOptions extends WriteOptions, Watch {}

export interface ExportVerb {
  /** Writes a file, whose name must have the format's extension. Missing folders are made. */
  (this: DataFrame, path: string, options?: ExportOptions): Promise<void>
  /** Returns the text instead. */
  (this: DataFrame, options?: WriteOptions): string
}

/** Writes the format that the extension names, Parquet, Arrow and xlsx too; gzipped after `.gz`. */
export async function write(
  this: DataFrame,
  path: string,
  options: ExportOptions = {},
): Promise<WriteResult> {
  const { table, execution } = stateOf(this)
  const { signal, onProgress, ...rest } = requireRecord('The options', options)
  requireText('The path', path)
  const result = await watched({ signal, onProgress }, execution, (running) =>
    writeTable(table, path, rest, running),
  )
  reportGuards(this, result)
  return result
}

function exportVerb(format: TextFormat, forText: WriteOptions = {}): ExportVerb {
  return function (this: DataFrame, target?: string | WriteOptions, options?: ExportOptions) {
    // JSON.stringify calls toJSON with an empty key.
    if (format === 'json' && target === '') return this.toArray()
    if (target !== undefined && (!isRecord(target) || target instanceof URL))
      return exportAs(this, format, target as string, options)
    return exportAs(this, format, undefined, { ...forText, ...options, ...target })
  } as ExportVerb
}

/** Numbers are written exactly, unless `decimals` is given. */
export const toCSV: ExportVerb = exportVerb('csv')
/** A file holds an array of objects, and a string one object of columns, unless `layout` is given. */
export const toJSON: ExportVerb = exportVerb('json', { layout: 'columns' })
/** Aligned columns of plain text. */
export const toTXT: ExportVerb = exportVerb('text')
export const toHTML: ExportVerb = exportVerb('html')
export const toMarkdown: ExportVerb = exportVerb('markdown')

export function exportAs(
  frame: DataFrame,
  format: TextFormat,
  path: string | undefined,
  options: ExportOptions = {},
): Promise<void> | string {
  if (path !== undefined) return writeAs(frame, format, path, options)
  const { table, execution } = stateOf(frame)
  const result = tableToText(table, { ...options, format }, execution)
  reportGuards(frame, result)
  return result.text
}

async function writeAs(
  frame: DataFrame,
  format: TextFormat,
  path: string,
  options: ExportOptions,
): Promise<void> {
  if (formatOfPath(requireText('The path', path)) !== format) {
    const { label, extensions } = OUTPUT_FORMATS[format]
    const message = `Invalid extension: ${label} needs a name ending in .${extensions[0]}, not ${path}.`
    throw new OctopusError('argument', `${message} Rename it, or use write.`, { file: path })
  }
  await frame.write(path, { ...requireRecord('The options', options), format })
}

function reportGuards(frame: DataFrame, { guardedCells }: WriteResult): void {
  if (guardedCells === 0) return
  warn(
    frame,
    'guarded-cells',
    `Cells that a spreadsheet could run were written with a leading apostrophe: ${guardedCells} ` +
      'in all. The option escapeFormulas: false turns this off.',
  )
}
