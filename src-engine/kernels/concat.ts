import { allocateCodes } from '../columns/codes.ts'
import { textsOf } from '../columns/read-batch.ts'
import type { Column } from '../columns/schema.ts'
import type { Table } from '../columns/table.ts'
import { isText, labelsOf } from '../columns/vector.ts'
import type {
  DictionaryStorage,
  PackedStorage,
  SpanStorage,
  Storage,
  TextStorage,
  Vector,
} from '../columns/vector.ts'
import { holdsPlainDays } from '../columns/zones/whole-days.ts'
import { isLocal } from '../columns/zones/zone-name.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { sortedDictionary } from './assemble/sorted-dictionary.ts'
import { copyInto, type CopyTarget } from './copy.ts'
import { lineageBelow, totalRows } from './lineage.ts'
import { countMissing, missingVector } from './missing.ts'
import { offsetsOf } from './select-rows.ts'

/**
 * The tables one below another. Columns are matched by name and come in order of first appearance;
 * a table that lacks one gives missing values. Two types under one name are an error.
 */
export function concatRows(tables: readonly Table[], execution: Execution): Table {
  const names = [...new Set(tables.flatMap((table) => table.names))]
  const byName = tables.map(({ names, vectors }) => new Map(names.map((n, i) => [n, vectors[i]])))
  const vectors = names.map((name) => {
    const { type } = byName.find((columns) => columns.has(name))!.get(name)!
    const parts = commonType(
      tables.map((table, i) => byName[i].get(name) ?? missingVector(type, table.rowCount)),
      appendMismatch(name),
      execution,
    )
    return concatVectors(parts, execution)
  })
  return { names, vectors, rowCount: totalRows(tables), ...lineageBelow(tables) }
}

/** Says why two columns, which it is given in words, cannot be one. */
export type Mismatch = (first: string, second: string, advice?: string) => string

export function appendMismatch(name: string): Mismatch {
  const usual = 'Change the type of one first. Codes with leading zeros keep them only as text.'
  return (first, second, advice = usual) =>
    `Column ${JSON.stringify(name)} is ${first} in one table and ${second} in another. ${advice}`
}

/** The table with a row of missing values at position `rowCount`, for `takeRows` to point at. */
export function withMissingRow(table: Table, execution: Execution): Table {
  const vectors = table.vectors.map((vector) =>
    concatVectors([vector, missingVector(vector.type, 1)], execution),
  )
  const lineage = lineageBelow([table, { rowCount: 1 }])
  return { names: table.names, vectors, rowCount: table.rowCount + 1, ...lineage }
}

/**
 * Gives vectors without any value the type of the others. Any other difference is an error, and so
 * are plain days beside local times, where they would stand for the evening before.
 */
export function commonType(
  vectors: readonly Vector[],
  describe: Mismatch,
  execution: Execution,
): readonly Vector[] {
  const zone = vectors.map((vector) => vector.zone).find(isLocal)
  const isDays = (vector: Vector): boolean =>
    holdsPlainDays(vector) && countMissing(vector, execution) < vector.length
  if (zone && vectors.some(isDays)) {
    const [first, second] = vectors[0].zone
      ? [`in ${zone}`, 'plain days']
      : ['plain days', `in ${zone}`]
    throw new OctopusError('column', describe(first, second, 'Give both that time zone first.'))
  }
  if (vectors.every((vector) => vector.type === vectors[0].type)) return vectors
  const filled = vectors.filter((vector) => countMissing(vector, execution) < vector.length)
  const { type } = filled[0] ?? vectors[0]
  const other = filled.find((vector) => vector.type !== type)
  if (other) {
    throw new OctopusError('column', describe(type, other.type))
  }
  return vectors.map((vector) =>
    vector.type === type ? vector : missingVector(type, vector.length),
  )
}

/** The column that holds the values of both, under the first one's name. As `commonType` has it. */
export function commonColumn(first: Column, second: Column, describe: Mismatch): Column {
  const { name } = first
  const zone = first.zone ?? second.zone
  if (first.blank || second.blank) {
    const filled = second.blank ? first : second
    return { ...filled, name, ...(zone && filled.type === 'date' && { zone, floats: false }) }
  }
  if (first.type !== second.type) {
    throw new OctopusError('column', describe(first.type, second.type))
  }
  return { name, type: first.type, zone, floats: first.floats && second.floats }
}

/** Vectors of one type (at least one) end to end, in new storage. Text bytes are not copied. */
export function concatVectors(parts: readonly Vector[], execution: Execution): Vector {
  const starts = offsetsOf(parts.map((part) => part.length))
  const length = starts.at(-1)!
  const plan = planStorage(parts, length, execution)
  for (const [index, part] of parts.entries()) {
    copyInto(part, plan.target(index, starts[index]), execution)
  }
  const units = parts.flatMap((part) => part.unit ?? [])
  const agree = units.every((u) => u.prefix === units[0].prefix && u.suffix === units[0].suffix)
  const unit = units.length > 0 && agree ? { unit: units[0] } : {}
  const zone = parts.find((part) => part.zone)?.zone
  const labels = labelsOf({ ...unit, zone, shownAs: sharedShownAs(parts, execution) })
  return { type: parts[0].type, length, storage: plan.storage, ...labels }
}

/** It stays only if every value had it. */
export function sharedShownAs(parts: readonly Vector[], execution: Execution): Vector['shownAs'] {
  const shownAs = parts.find((part) => part.shownAs)?.shownAs
  const agrees = (part: Vector): boolean =>
    part.shownAs === shownAs || countMissing(part, execution) === part.length
  return parts.every(agrees) ? shownAs : undefined
}

/** Empty storage for the result, and where each part goes in it. */
interface Plan {
  readonly storage: Storage
  readonly target: (part: number, at: number) => CopyTarget
}

export function planStorage(parts: readonly Vector[], length: number, execution: Execution): Plan {
  return parts.every(isText) ? planTexts(parts, length, execution) : planNumbers(parts, length)
}

function planNumbers(parts: readonly Vector[], length: number): Plan {
  const storages = parts.map((part) => part.storage)
  if (storages.every((storage) => storage.form === 'packed')) {
    const plan = planPacked(storages, length)
    if (plan) return plan
  }
  const values = allocate(Float64Array, length)
  return {
    storage: { form: 'floats', values },
    target: (_, at) => ({ values: values.subarray(at) }),
  }
}

function planPacked(storages: readonly PackedStorage[], length: number): Plan | undefined {
  const filled = storages.filter((storage) => storage.size > 1)
  const { multiplier, divisor } = filled[0] ?? storages[0]
  if (filled.some((s) => s.multiplier !== multiplier || s.divisor !== divisor)) return undefined
  const base = filled.reduce((least, s) => Math.min(least, s.base), filled[0]?.base ?? 0)
  const size = filled.reduce((most, s) => Math.max(most, s.base - base + s.size), 1)
  if (size >= 2 ** 31) return undefined
  const codes = allocateCodes(size, length)
  return {
    storage: { form: 'packed', codes, size, base, multiplier, divisor },
    target: (part, at) => ({ codes: codes.subarray(at), recode: storages[part].base - base }),
  }
}

function planTexts(
  parts: readonly Vector<TextStorage>[],
  length: number,
  execution: Execution,
): Plan {
  const storages = parts.map((part) => part.storage)
  if (storages.every((storage) => storage.form === 'dictionary')) {
    return planDictionary(storages, length, execution)
  }
  const lists = [...new Set(storages.map((storage) => textsOf(storage).segments))]
  const firsts = offsetsOf(lists.map((segments) => segments.length))
  const spans = allocate(Int32Array, 3 * length)
  return {
    storage: { form: 'spans', segments: lists.flat(), spans },
    target: (part, at) => ({
      spans: spans.subarray(3 * at),
      firstSegment: firsts[lists.indexOf(textsOf(storages[part]).segments)],
    }),
  }
}

function planDictionary(
  storages: readonly DictionaryStorage[],
  length: number,
  execution: Execution,
): Plan {
  const lists = [...new Set(storages.filter(({ size }) => size > 1).map((s) => s.entries))]
  const { entries, recodes } =
    lists.length > 1
      ? mergeEntries(lists, execution)
      : { entries: lists[0] ?? storages[0].entries, recodes: [] }
  const size = entries.spans.length / 3
  const codes = allocateCodes(size, length)
  return {
    storage: { form: 'dictionary', codes, size, entries },
    target: (part, at) => ({
      codes: codes.subarray(at),
      recode: recodes[lists.indexOf(storages[part].entries)] ?? 0,
    }),
  }
}

function mergeEntries(
  lists: readonly SpanStorage[],
  execution: Execution,
): { entries: SpanStorage; recodes: Int32Array[] } {
  const parts = lists.map((storage): Vector => ({
    type: 'text',
    length: storage.spans.length / 3,
    storage,
  }))
  const texts = concatVectors(parts, execution).storage as SpanStorage
  const { entries, mapping } = sortedDictionary(texts)
  const starts = offsetsOf(parts.map((part) => part.length))
  return { entries, recodes: parts.map((_, i) => mapping.subarray(starts[i], starts[i + 1])) }
}
