import { sqlName } from './quote.ts'

/** The columns of one query. A database, unlike a table, takes `a` and `A` for the same name. */
export class SqlNames {
  readonly #taken = new Set<string>()
  readonly #columns = new Map<string, string>()
  /** A hidden column that keeps the order of the rows from step to step. */
  readonly row = this.#reserve('_row')
  /** For use inside one step. */
  readonly spare = this.#reserve('_spare')

  /** The column's name in the query, unquoted. */
  readonly plain = (name: string): string => {
    if (!this.#columns.has(name)) this.#columns.set(name, this.#reserve(name))
    return this.#columns.get(name)!
  }

  readonly column = (name: string): string => sqlName(this.plain(name))

  #reserve(wanted: string): string {
    let name = wanted.replaceAll('\0', '') || '_'
    while (this.#taken.has(name.toLowerCase())) name += '_'
    this.#taken.add(name.toLowerCase())
    return name
  }
}
