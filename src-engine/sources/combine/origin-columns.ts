// The columns that say where a row came from: one for each `key=value` folder, and `file`.
import { allocateCodes } from '../../columns/codes.ts'
import { readValues, valueReader } from '../../columns/read-value.ts'
import { distinctNames, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import type { ReadOverrides, Warning } from '../../io/read-options.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { sortedDictionary } from '../../kernels/assemble/sorted-dictionary.ts'
import { offsetsOf } from '../../kernels/select-rows.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { ListedFile } from '../list/listed-file.ts'
import { typeTexts } from './type-texts.ts'

const FILE_COLUMN = 'file'

/** `counts` has each file's rows. A name that the table has already gets a number. `byFile` has the added columns with a row for each file. */
export async function withOrigins(
  table: Table,
  files: readonly ListedFile[],
  counts: readonly number[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<{ table: Table; byFile: Table; warnings: Warning[] }> {
  const starts = offsetsOf(counts)
  const keys = await readKeys(files, overrides, execution)
  const names = vectorFromValues(
    'text',
    files.map(({ name }) => name),
    execution,
  )
  const added = keys.table.names
    .map((name, index) => ({ name, byFile: keys.table.vectors[index] }))
    .filter(({ name, byFile }) => {
      const own = table.vectors[table.names.indexOf(name)]
      return (
        !own ||
        !repeats(
          own,
          byFile,
          files.map((file) => file.keys.get(name)),
          starts,
        )
      )
    })
    .concat({ name: FILE_COLUMN, byFile: names })
  const all = distinctNames([...table.names, ...added.map(({ name }) => name)])
  const renamed = added.flatMap(({ name }, index): Warning[] => {
    const given = all[table.names.length + index]
    if (given === name) return []
    const what = index === added.length - 1 ? 'name of each row’s file' : 'value from the folders'
    const message = `There is a column ${JSON.stringify(name)} already, so the ${what} is in ${JSON.stringify(given)}.`
    return [{ code: 'column-renamed', message }]
  })
  const vectors = [...table.vectors, ...added.map(({ byFile }) => spread(byFile, starts))]
  const byFile = {
    names: all.slice(table.names.length),
    vectors: added.map((each) => each.byFile),
    rowCount: files.length,
  }
  return {
    table: { ...table, names: all, vectors },
    byFile,
    warnings: [...keys.warnings, ...renamed],
  }
}

/** A row for each file. */
async function readKeys(
  files: readonly ListedFile[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<{ table: Table; warnings: readonly Warning[] }> {
  const names = [...new Set(files.flatMap(({ keys }) => [...keys.keys()]))]
  const vectors = names.map((name) =>
    vectorFromValues(
      'text',
      files.map(({ keys }) => keys.get(name)),
      execution,
    ),
  )
  const table = { names, vectors, rowCount: files.length }
  if (names.length === 0) return { table, warnings: [] }
  const placeOf = (row: number): string => `the folder of ${files[row].name}`
  const { types, dayFirst } = overrides
  return typeTexts(
    { table, name: files[0].path, placeOf },
    { types, dayFirst, rules: 1 },
    execution,
  )
}

/** Whether the files hold the key themselves, as some writers leave it, going by their end rows. */
function repeats(
  own: Vector,
  byFile: Vector,
  written: readonly (string | null | undefined)[],
  starts: readonly number[],
): boolean {
  const read = valueReader(own)
  return readValues(byFile).every((value, file) => {
    const [first, last] = [starts[file], starts[file + 1] - 1]
    const isSame = (row: number): boolean =>
      read(row) === value ||
      String(read(row)) === written[file] ||
      (own.type === 'number' && read(row) === Number(written[file]))
    return last < first || (isSame(first) && isSame(last))
  })
}

/** Each file's value on all of its rows. */
function spread(byFile: Vector, starts: readonly number[]): Vector {
  const length = starts.at(-1)!
  const fill = <Target extends { fill(value: number, from: number, to: number): unknown }>(
    target: Target,
    values: ArrayLike<number>,
  ): Target => {
    for (let file = 0; file < byFile.length; file++) {
      target.fill(values[file], starts[file], starts[file + 1])
    }
    return target
  }
  const { storage } = byFile
  if (storage.form === 'floats') {
    const values = fill(allocate(Float64Array, length), storage.values)
    return { ...byFile, length, storage: { ...storage, values } }
  }
  if (storage.form !== 'spans') {
    const codes = fill(allocateCodes(storage.size, length), storage.codes)
    return { ...byFile, length, storage: { ...storage, codes } }
  }
  const { mapping, ...dictionary } = sortedDictionary(storage)
  const codes = fill(allocateCodes(dictionary.size, length), mapping)
  return { ...byFile, length, storage: { form: 'dictionary', codes, ...dictionary } }
}
