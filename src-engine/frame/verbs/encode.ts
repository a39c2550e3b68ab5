import { labelEncode as encodeLabels, oneHotEncode } from '../../kernels/encode.ts'
import { asList, requireRecord, requireText } from '../arguments/checks.ts'
import { cellsOf } from '../values/cells.ts'
import {
  chosenNames,
  gathered,
  nameOf,
  vectorOf,
  type ColumnRef,
  type ColumnRefs,
} from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { assign, derive, stateOf } from '../state/state.ts'
import { StringIndexer } from '../values/string-indexer.ts'

export interface LabelSpec {
  readonly input: ColumnRef
  /** By default `{input}_indexed`. */
  readonly name?: string
}

/** Adds a column of ids for each input, in place, and keeps its indexer in `metadata.indexers`. */
export function with_label(this: DataFrame, specs: LabelSpec | readonly LabelSpec[]): DataFrame {
  const { table } = stateOf(this)
  const pairs = asList(specs).map((spec) => {
    const input = nameOf(table, requireRecord('A label spec', spec).input)
    return [input, requireText('The name', spec.name ?? `${input}_indexed`)]
  })
  for (const [input, output] of pairs) encode(this, input, output)
  return this
}

/** Replaces values with ids from 0, in order of first appearance; by default in every text column. */
export function labelEncode(this: DataFrame, ...columns: (ColumnRefs | null)[]): DataFrame {
  const frame = this.copy()
  for (const name of chosenNames(stateOf(this).table, gathered(columns), undefined, ['text']))
    encode(frame, name, name)
  return frame
}

/** A frame with a column of 0 and 1 for each distinct value, named `prefix` and then the value. */
export function oneHot(
  this: DataFrame,
  column: ColumnRef,
  { prefix = '' }: { readonly prefix?: string } = {},
): DataFrame {
  const { table, execution } = stateOf(this)
  const encoded = oneHotEncode(vectorOf(table, column), nameOf(table, column), execution)
  return derive(this, { ...encoded, names: encoded.names.map((name) => `${prefix}${name}`) })
}

function encode(frame: DataFrame, input: string, output: string): void {
  const { table, execution, metadata } = stateOf(frame)
  const { ids, labels } = encodeLabels(vectorOf(table, input), execution)
  const value = new StringIndexer(cellsOf(labels))
  // A plain assignment would treat a column called `__proto__` as the prototype.
  Object.defineProperty(metadata.indexers, input, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  })
  assign(frame, output, ids)
}
