import { formatValue } from '../../src-engine/columns/format-value.ts'
import { valueReader } from '../../src-engine/columns/read-value.ts'
import type { Column, Schema } from '../../src-engine/columns/schema.ts'
import { vectorNamed, type Table } from '../../src-engine/columns/table.ts'
import type { ColumnType, Value, Vector } from '../../src-engine/columns/vector.ts'
import type { Detected } from '../../src-engine/io/read-options.ts'
import { tableToText } from '../../src-engine/io/write-table.ts'
import { vectorFromValues } from '../../src-engine/kernels/build-vector.ts'
import type { Execution } from '../../src-engine/runtime/execution.ts'
import { summaryOf } from '../../src-engine/queries/profile/column-profile.ts'
import { collect, flowOf, followedBy } from '../../src-engine/sources/flow.ts'
import type { OperationOf } from '../../src-engine/steps/operation.ts'
import { executionOf, type ReadFlags } from './flags.ts'
import { readInput } from './input.ts'
import { print, printable, withProgress } from './terminal.ts'

interface Profile {
  readonly name: string
  readonly type: ColumnType
  readonly missing: number
  /** Null if they were too many to count in memory. There are then at least `distinctAtLeast`. */
  readonly distinct: number | null
  readonly distinctAtLeast?: number
  readonly min: Value
  readonly max: Value
  /** Of numbers only. */
  readonly mean: Value
}

const SHOWN_CHARACTERS = 24
const MEAN_DIGITS = 6

/** Prints what a file was read as, and a profile of each column. */
export async function info(
  file: string,
  flags: ReadFlags & { readonly json?: boolean },
): Promise<void> {
  let schema: Schema | undefined
  const {
    result: table,
    detected,
    warnings,
  } = await readInput(file, flags, async (source, work) => {
    if (source.table) return source.table
    schema = source.schema
    const figures = figuresOf(schema)
    if (source.place !== 'batches') return collect(followedBy(flowOf(source), [figures]), work)
    const { figuresInBatches } = await import('../../src-engine/sources/batches/figures.ts')
    return figuresInBatches(source, figures.aggregates, work)
  })
  const execution = executionOf(flags)
  const rows = schema ? (figure(table, 'size') as number) : table.rowCount
  const columns =
    schema?.map((column, index) => profileFrom(table, column, index)) ??
    (await withProgress(flags.quiet ? undefined : 'Profiling', (onProgress) =>
      table.vectors.map((vector, index) => {
        onProgress?.(index / table.vectors.length)
        return profileOf(table.names[index], vector, execution)
      }),
    ))
  if (!flags.json) {
    return print(
      `${summary(file, rows, columns.length, detected)}\n${profileText(columns, execution)}`,
    )
  }
  const all = { file, rows, detected, warnings, columns: columns.map(forJson) }
  return print(`${JSON.stringify(all, null, 2)}\n`)
}

/** One row that holds all the profiles, for a source that computes them where its rows are. */
function figuresOf(schema: Schema): OperationOf<'group'> {
  const aggregates = schema.flatMap(({ name, type }, index) =>
    [
      ...(['count', 'nunique', 'min', 'max'] as const),
      ...(type === 'number' ? (['mean'] as const) : []),
    ].map((op) => ({ op, column: name, name: `${op} ${index}` })),
  )
  return { verb: 'group', keys: [], aggregates: [{ op: 'size', name: 'size' }, ...aggregates] }
}

function figure(figures: Table, name: string): Value {
  return figures.names.includes(name) ? valueReader(vectorNamed(figures, name))(0) : null
}

function profileFrom(figures: Table, { name, type }: Column, index: number): Profile {
  const [count, distinct, min, max, mean] = ['count', 'nunique', 'min', 'max', 'mean'].map((op) =>
    figure(figures, `${op} ${index}`),
  )
  const missing = Number(figure(figures, 'size')) - Number(count)
  const counted =
    Number(distinct) < 0
      ? { distinct: null, distinctAtLeast: -Number(distinct) }
      : { distinct: Number(distinct) }
  return { name, type, missing, ...counted, min, max, mean }
}

function profileOf(name: string, vector: Vector, execution: Execution): Profile {
  const { missing, distinct, min, max, mean } = summaryOf(vector, execution)
  return { name, type: vector.type, missing, distinct, min, max, mean }
}

/** Dates and infinities, which JSON lacks, become text. */
function forJson(profile: Profile): Profile {
  const { type, min, max, mean } = profile
  const spell = (value: Value): Value =>
    typeof value === 'number' && (type === 'date' || !Number.isFinite(value))
      ? formatValue(value, type)
      : value
  return { ...profile, min: spell(min), max: spell(max), mean: spell(mean) }
}

function summary(file: string, rows: number, columns: number, detected?: Detected): string {
  const facts = Object.entries({
    file,
    rows: rows.toLocaleString('en-US'),
    columns: columns.toLocaleString('en-US'),
    ...detected,
  }).filter(([, value]) => value !== undefined)
  const lines = facts.map(([key, value]) => [
    key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
    printable(spellFact(value)),
  ])
  const width = Math.max(...lines.map(([label]) => label.length))
  return lines.map(([label, value]) => `${label.padEnd(width)}  ${value}\n`).join('')
}

function spellFact(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (Array.isArray(value)) return value.join(', ')
  return SPELLED.get(value) ?? String(value)
}

const SPELLED = new Map<unknown, string>([
  ['', 'none'],
  ['\t', 'tab'],
  [' ', 'space'],
])

function profileText(profiles: readonly Profile[], execution: Execution): string {
  const column = (type: ColumnType, cell: (profile: Profile) => Value): Vector =>
    vectorFromValues(type, profiles.map(cell), execution)
  const columns = {
    column: column('text', ({ name }) => name),
    type: column('text', ({ type }) => type),
    missing: column('number', ({ missing }) => missing),
    distinct: profiles.every(({ distinct }) => distinct !== null)
      ? column('number', ({ distinct }) => distinct)
      : column(
          'text',
          ({ distinct, distinctAtLeast }) => `${distinct ?? `${distinctAtLeast} or more`}`,
        ),
    min: column('text', ({ min, type }) => shortened(min, type)),
    max: column('text', ({ max, type }) => shortened(max, type)),
    mean: column('text', ({ mean }) => (typeof mean === 'number' ? String(shortMean(mean)) : '')),
  }
  const table = {
    names: Object.keys(columns),
    vectors: Object.values(columns),
    rowCount: profiles.length,
  }
  return tableToText(table, { format: 'text' }, execution).text.replace(/ +$/gm, '')
}

/** Only digits after the point are left out: zeros in place of others would pass for exact. */
function shortMean(mean: number): number {
  return Math.abs(mean) < 10 ** MEAN_DIGITS
    ? Number(mean.toPrecision(MEAN_DIGITS))
    : Math.round(mean)
}

function shortened(value: Value, type: ColumnType): string {
  if (value === null) return ''
  // A character takes at most two code units.
  const characters = Array.from(formatValue(value, type).slice(0, 2 * SHOWN_CHARACTERS + 1))
  const cut = characters.length > SHOWN_CHARACTERS
  return cut ? `${characters.slice(0, SHOWN_CHARACTERS - 1).join('')}…` : characters.join('')
}
