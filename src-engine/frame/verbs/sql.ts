import type { SqlStatement, WriteOptions } from '../../io/write-options.ts'
import { isRecord } from '../arguments/checks.ts'
import { namesOf, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'
import { exportAs } from './write.ts'

export interface SqlOptions extends Pick<WriteOptions, 'dialect' | 'decimals'> {
  /** The columns by which an update finds its row. By default the first. */
  readonly keys?: ColumnRefs
}

export interface SqlVerb {
  /** The statements for the table called `name`, as a string. */
  (this: DataFrame, name?: string, options?: SqlOptions): string
  /** Writes them to a `.sql` file. */
  (this: DataFrame, name: string, path: string, options?: SqlOptions): Promise<void>
}

function sqlVerb(statement: SqlStatement): SqlVerb {
  return function (
    this: DataFrame,
    name?: string,
    target?: string | SqlOptions,
    last?: SqlOptions,
  ) {
    const [path, options = {}] = isRecord(target) ? [undefined, target] : [target, last]
    const keys = statement === 'update' ? namesOf(stateOf(this).table, options.keys ?? 0) : []
    return exportAs(this, 'sql', path, { ...options, name, keys, statements: [statement] })
  } as SqlVerb
}

export const toSQLTableDef: SqlVerb = sqlVerb('create')
export const toSQLInserts: SqlVerb = sqlVerb('insert')
export const toSQLUpdates: SqlVerb = sqlVerb('update')
