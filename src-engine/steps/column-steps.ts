// Steps that add, name or remove columns.
import { z } from 'zod'
import { columnList, newName, stepSchema } from './step-kind.ts'

const column = z.string()

export const addColumnSchema = stepSchema('addColumn', { name: newName, formula: z.string() })

/** All at once, so two columns can swap names. */
export const renameSchema = stepSchema('rename', {
  columns: z.array(z.strictObject({ from: column, to: newName })).min(1),
})

export const dropColumnsSchema = stepSchema('dropColumns', { columns: columnList.min(1) })

/** Keeps only these, in this order. */
export const keepColumnsSchema = stepSchema('keepColumns', { columns: columnList.min(1) })

/** The column stays, and the pieces follow it. */
export const splitSchema = stepSchema('split', {
  column,
  separator: z.string().min(1),
  /** One for each piece, from the first. */
  names: z.array(newName).min(1).max(100),
})

export const binSchema = stepSchema('bin', {
  column,
  name: newName,
  bins: z.discriminatedUnion('method', [
    /** Gives the value rounded down to a multiple of the width. */
    z.strictObject({ method: z.literal('fixedWidth'), width: z.number().positive() }),
    /** Gives the number of the value's bin, from 0. */
    z.strictObject({
      method: z.enum(['equalWidth', 'equalFrequency']),
      count: z.int().min(1).max(1000),
    }),
  ]),
})

export const encodeSchema = stepSchema('encode', {
  column,
  /**
   * `label` numbers the values from 0, in order of first appearance. `oneHot` adds a column of 0
   * and 1 for each value, called `name`, an underscore and the value.
   */
  method: z.enum(['label', 'oneHot']),
  name: newName,
})

export const cumulativeSumSchema = stepSchema('cumulativeSum', { column, name: newName })
