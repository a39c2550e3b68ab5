import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { quoteName } from '../../formula/index.ts'
import type { Operation } from '../operation.ts'

export function computed(name: string, formula: string): Operation[] {
  return [{ verb: 'compute', columns: [{ name, formula }] }]
}

/** Copies `column` to `name`, for an operation to change. Throws unless it is one of `types`. */
export function copied(
  { column, name }: { readonly column: string; readonly name: string },
  input: Schema,
  types?: readonly ColumnType[],
): Operation[] {
  columnNamed(input, column, types)
  return name === column ? [] : computed(name, quoteName(column))
}
