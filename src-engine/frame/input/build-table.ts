import { vectorNamed, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { sliceVector } from '../../kernels/take.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { isRecord, requireRecord, requireWhole, wrongArgument } from '../arguments/checks.ts'
import { withKindKept } from '../values/array-origin.ts'
import { requireDistinct } from '../arguments/column-ref.ts'
import { vectorFromCells } from '../values/from-cells.ts'
import { Series } from '../values/series.ts'
import { isFrame, stateOf, type Metadata } from '../state/state.ts'

/** An array, a typed array, a `Column`, a `Series`, or anything else that can be iterated. */
export type ColumnData = Iterable<unknown> & object
export type NamedColumns = Readonly<Record<string, ColumnData>> | ReadonlyMap<string, ColumnData>

export interface DataFrameConfig {
  readonly columns: NamedColumns
  /** Longer columns are cut to this. By default all must be equally long. */
  readonly rowCount?: number
  /** The columns to take, in order. By default all. */
  readonly headers?: readonly string[]
  readonly metadata?: Partial<Metadata>
}

export type FrameSource = DataFrameConfig | NamedColumns | readonly object[]

export function isConfig(source: unknown): source is DataFrameConfig {
  if (!isRecord(source) || !('columns' in source)) return false
  return isRecord(source.columns) || source.columns instanceof Map
}

/** A table of anything that the constructor takes. `names` are for rows given as arrays. */
export function buildTable(
  source: FrameSource,
  names: readonly string[] | undefined,
  execution: Execution,
): Table {
  if (isConfig(source)) return tableOfConfig(source, execution)
  if (Array.isArray(source)) {
    if (names || (source.length > 0 && !isRecord(source[0]))) {
      return tableOfRows(source, names, execution)
    }
    return tableOfObjects(source, execution)
  }
  if (isRecord(source) || (source as unknown) instanceof Map) {
    return tableOfConfig({ columns: source as NamedColumns }, execution)
  }
  const wanted = 'rows or columns (to read a file, await Octopus.read or DataFrame.load)'
  throw wrongArgument("A DataFrame's data", wanted, source)
}

export function tableOfConfig(config: DataFrameConfig, execution: Execution): Table {
  const { columns, headers, rowCount } = config
  const byName = columns instanceof Map ? columns : new Map(Object.entries(columns))
  const names = requireDistinct([...(headers ?? byName.keys())])
  const vectors = names.map((name) => {
    if (byName.has(name)) return vectorOfData(byName.get(name), name, execution)
    const given = [...byName.keys()].join(', ') || 'none'
    const message = `The header ${JSON.stringify(name)} has no column. The columns are: ${given}.`
    throw new OctopusError('column', message)
  })
  if (rowCount === undefined) return requireEvenLength(names, vectors, vectors[0]?.length ?? 0)
  requireWhole('rowCount', rowCount, 0)
  const cut = vectors.map((vector) => sliceVector(vector, 0, Math.min(rowCount, vector.length)))
  return requireEvenLength(names, cut, rowCount)
}

export function tableOfObjects(objects: readonly object[], execution: Execution): Table {
  const columns = new Map<string, unknown[]>()
  for (const [row, object] of requireArray('The rows', objects).entries()) {
    for (const name of Object.keys(requireRecord('A row', object))) {
      let cells = columns.get(name)
      if (!cells) columns.set(name, (cells = Array.from({ length: objects.length })))
      cells[row] = object[name as keyof object]
    }
  }
  return tableOfConfig({ columns, rowCount: objects.length }, execution)
}

/** Short rows are padded with missing values. */
export function tableOfRows(
  rows: readonly ArrayLike<unknown>[],
  names: readonly string[] | undefined,
  execution: Execution,
): Table {
  let width = names?.length ?? 0
  for (const row of requireArray('The rows', rows)) {
    width = Math.max(width, requireArray('A row', row).length)
  }
  const columns = Array.from({ length: width }, (_, index) => rows.map((row) => row[index]))
  return { ...tableOfColumns(columns, names, execution), rowCount: rows.length }
}

/** A column without a name is called `column_N`, from 1. */
export function tableOfColumns(
  columns: readonly ColumnData[],
  names: readonly string[] | undefined,
  execution: Execution,
): Table {
  if (requireArray('The names', names ?? []).length > columns.length) {
    throw wrongArgument('The names', `at most ${columns.length}, one for each column`, names)
  }
  const headers = columns.map((_, index) => names?.[index] ?? `column_${index + 1}`)
  const byName = new Map(headers.map((name, index) => [name, columns[index]]))
  return tableOfConfig({ columns: byName, headers }, execution)
}

/** `replaced` is the column whose place the data takes. */
export function vectorOfData(
  data: ColumnData,
  name: string,
  execution: Execution,
  replaced?: Vector,
): Vector {
  const whole = isFrame(data) ? stateOf(data).table.vectors : undefined
  if (whole?.length === 1) return whole[0]
  if (whole || typeof data !== 'object' || data === null || isRecord(data)) {
    throw wrongArgument(`Column ${JSON.stringify(name)}`, 'a list of values', data)
  }
  // A `Column` is a link to its frame, whose vector can be shared.
  const source = data as { readonly frame?: unknown; readonly name?: string }
  if (isFrame(source.frame)) return vectorNamed(stateOf(source.frame).table, source.name!)
  const cells = isArray(data) ? data : [...data]
  const built = vectorFromCells(cells, execution)
  if (!(source instanceof Series)) return withKindKept(built, cells, replaced, execution)
  return source.indexer ? built : withKindKept(built, source.data, undefined, execution)
}

export function requireEvenLength(
  names: readonly string[],
  vectors: readonly Vector[],
  rowCount: number,
): Table {
  const odd = vectors.findIndex((vector) => vector.length !== rowCount)
  if (odd < 0) return { names, vectors, rowCount }
  throw new OctopusError(
    'argument',
    `Column ${JSON.stringify(names[odd])} has ${vectors[odd].length} values, ` +
      `but the table has ${rowCount} rows.`,
  )
}

function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value)
}

function requireArray<T>(what: string, value: T): T {
  if (isArray(value)) return value
  throw wrongArgument(what, 'an array', value)
}
