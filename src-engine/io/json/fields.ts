import { equalBytes } from '../../columns/text-bytes.ts'
import { LIMITS } from '../limits.ts'
import type { Cells, CellStore } from './cells.ts'
import { Fault } from './fault.ts'

export const ROOT_ID = ''

/**
 * A path of keys, as met in one range of the file. The rows themselves are the root field.
 * The elements of an expanded array belong to the array's own field, so an object and an array of
 * such objects fill the same columns.
 */
export class Field {
  readonly parent: Field | undefined
  readonly key: string
  /** The same in every range, and distinct even where names collide. Extends the parent's. */
  readonly id: string
  readonly name: string
  /** Where the key was first met in the range. */
  readonly at: number
  readonly cells: Cells
  readonly children = new Map<string, Field>()
  /** 1, or more for a key that is repeated within one object. */
  readonly occurrence: number
  /** The fields for further occurrences of the key, and how many object `seenIn` has used. */
  repeats: Field[] | undefined = undefined
  repeatsUsed = 0
  /** The number of the last object that had this key. */
  seenIn = -1
  /** Whether its arrays of objects become rows. Undefined until one is met. */
  expands: boolean | undefined = undefined
  /** Where its first array of objects starts. */
  objectsAt = -1
  /** What came last time: first inside this field, and after it. */
  readonly inside = new Prediction()
  readonly after = new Prediction()
  /** Children by a hash of their key as written, to find them without making a string. */
  byHash: Map<number, Prediction> | undefined = undefined

  constructor(
    parent: Field | undefined,
    key: string,
    occurrence: number,
    at: number,
    store: CellStore,
  ) {
    this.parent = parent
    this.key = key
    this.id = parent ? `${parent.id}${JSON.stringify(key)}${occurrence}.` : ROOT_ID
    this.name = parent?.parent ? `${parent.name}_${key}` : key
    if (this.name.length > LIMITS.jsonNameLength) throw new Fault('name', at)
    this.occurrence = occurrence
    this.at = at
    this.cells = store.cellsOf(this.id, parent?.cells)
  }
}

/** A stretch of the range's bytes that led to a field, and will again if it is met again. */
export class Prediction {
  field: Field | undefined = undefined
  at = 0
  length = 0

  set(field: Field, start: number, end: number): void {
    this.field = field
    this.at = start
    this.length = end - start
  }

  /** Whether the bytes at `at` are the same. `limit` is the length of the view. */
  matches(view: DataView, at: number, limit: number): boolean {
    const { at: known, length } = this
    if (at + length > limit) return false
    if (length < 8) return equalBytes(view, known, view, at, length)
    // As doubles, eight at a time. Checked JSON never spells a zero, and a NaN is only a miss.
    const last = length - 8
    for (let i = 0; i < last; i += 8) {
      if (view.getFloat64(known + i, true) !== view.getFloat64(at + i, true)) return false
    }
    return view.getFloat64(known + last, true) === view.getFloat64(at + last, true)
  }
}

/** The fields of one range, in the order in which they were met. */
export class FieldTree {
  readonly root: Field
  readonly fields: Field[] = []
  readonly #store: CellStore
  readonly #expanded: string[]

  /** `expanded` holds the ids of the arrays that are known to expand, outermost first. */
  constructor(store: CellStore, expanded: readonly string[]) {
    this.#store = store
    this.#expanded = [ROOT_ID, ...expanded]
    this.root = new Field(undefined, '', 1, 0, store)
    this.root.expands = true
  }

  child(parent: Field, key: string, at: number): Field {
    let field = parent.children.get(key)
    if (!field) parent.children.set(key, (field = this.#add(parent, key, 1, at)))
    return field
  }

  /** A column that no key of a record leads to, even one of the same name. */
  own(name: string): Field {
    return this.#add(this.root, name, 0, 0)
  }

  /** The field for this occurrence of a key in object number `object`, given that for the first. */
  occurrenceOf(first: Field, object: number, at: number): Field {
    if (first.seenIn !== object) {
      first.seenIn = object
      first.repeatsUsed = 0
      return first
    }
    const index = first.repeatsUsed++
    first.repeats ??= []
    return (first.repeats[index] ??= this.#add(first.parent!, first.key, index + 2, at))
  }

  /**
   * Decides about a field's first array of objects. Each array that expands lies inside the one before, which
   * is what keeps siblings from multiplying.
   */
  decide(field: Field, at: number): boolean {
    field.objectsAt = at
    const expanded = this.#expanded
    if (field.id !== expanded.at(-1) && field.id.startsWith(expanded.at(-1)!))
      expanded.push(field.id)
    return (field.expands = expanded.includes(field.id))
  }

  #add(parent: Field, key: string, occurrence: number, at: number): Field {
    const field = new Field(parent, key, occurrence, at, this.#store)
    if (this.#store.leaves > LIMITS.columns) throw new Fault('columns', at)
    this.fields.push(field)
    return field
  }
}
