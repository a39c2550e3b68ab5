import { Directory } from './directory.ts'
import { sharedHeap } from './heap.ts'
import { pack, unpack } from './packed.ts'

type Kind = 'string' | 'number' | 'map' | 'vector' | 'struct'

/** Keys of a reference's own directory. Those of its items start with `ITEM`. */
const KIND = 'kind'
const VALUE = 'value'
const ITEM = '/'

/** The address of each reference's directory, by id. Ids are never used twice. */
let registry: Directory | undefined

function withRegistry<Result>(action: (registry: Directory) => Result): Result {
  return sharedHeap().locked(() => action((registry ??= Directory.named('refs'))))
}

/** A value in shared memory. Any thread reaches it by its `id`, until one of them drops it. */
export abstract class Ref {
  readonly id: number

  /** Joins the reference with this id, or makes one that holds `initial`. */
  protected constructor(kind: Kind, id: number | undefined, initial: unknown) {
    this.id =
      id ??
      withRegistry((registry) => {
        const own = new Directory()
        own.set(KIND, kind)
        own.set(VALUE, pack(initial))
        const made = sharedHeap().nextNumber()
        registry.set(String(made), String(own.address))
        return made
      })
    const found = this.use((own) => own.get(KIND))
    if (found !== kind) throw new TypeError(`Reference ${id} is a ${found}, not a ${kind}.`)
  }

  /** Frees the value. The references that a map or a vector holds are not dropped with it. */
  drop(): void {
    this.use((own) => {
      registry!.delete(String(this.id))
      own.clear()
      sharedHeap().free(own.address)
    })
  }

  /** Runs `action` as one step, which no other thread can come between. */
  protected use<Result>(action: (own: Directory) => Result): Result {
    return withRegistry((registry) => {
      const address = registry.get(String(this.id))
      if (address !== undefined) return action(new Directory(Number(address)))
      throw new ReferenceError(`Reference ${this.id} was dropped or never made: use after free.`)
    })
  }
}

abstract class ScalarRef<Value extends string | number> extends Ref {
  obtainValue(): Value {
    return unpack(this.use((own) => own.get(VALUE))) as Value
  }

  setValue(value: Value): this {
    this.use((own) => own.set(VALUE, pack(requireType('The value', value, own.get(KIND)))))
    return this
  }
}

export class StringRef extends ScalarRef<string> {
  constructor(id?: number) {
    super('string', id, '')
  }

  static from(value: string): StringRef {
    requireType('The value', value, 'string')
    return new StringRef().setValue(value)
  }
}

export class NumberRef extends ScalarRef<number> {
  constructor(id?: number) {
    super('number', id, 0)
  }

  static from(value: number): NumberRef {
    requireType('The value', value, 'number')
    return new NumberRef().setValue(value)
  }

  /** Adds in one step, and returns the sum. */
  add(amount: number): number {
    requireType('The amount', amount, 'number')
    return this.use((own) => {
      const sum = (unpack(own.get(VALUE)) as number) + amount
      own.set(VALUE, pack(sum))
      return sum
    })
  }
}

/** References by text key. */
export class MapRef extends Ref {
  constructor(id?: number) {
    super('map', id, null)
  }

  get size(): number {
    return this.keys().length
  }

  get(key: string): AnyRef | undefined {
    return follow(this.use((own) => own.get(ITEM + key)))
  }

  set(key: string, item: Ref): this {
    const link = linkTo(item)
    this.use((own) => own.set(ITEM + key, link))
    return this
  }

  has(key: string): boolean {
    return this.use((own) => own.version(ITEM + key)) !== 0
  }

  delete(key: string): boolean {
    return this.use((own) => own.delete(ITEM + key))
  }

  keys(): string[] {
    const keys = this.use((own) => own.keys())
    return keys.filter((key) => key.startsWith(ITEM)).map((key) => key.slice(ITEM.length))
  }
}

/** A list of references. Its value is its length, which is written last. */
export class VectorRef extends Ref {
  constructor(id?: number) {
    super('vector', id, 0)
  }

  get length(): number {
    return this.use(lengthOf)
  }

  get(index: number): AnyRef | undefined {
    return follow(this.use((own) => (index < lengthOf(own) ? own.get(ITEM + index) : undefined)))
  }

  set(index: number, item: Ref): this {
    const link = linkTo(item)
    this.use((own) => {
      if (index < lengthOf(own) && own.version(ITEM + index)) return own.set(ITEM + index, link)
      throw new RangeError(`There is no item ${index} in a vector of ${lengthOf(own)}.`)
    })
    return this
  }

  /** Returns the new length. */
  push(item: Ref): number {
    const link = linkTo(item)
    return this.use((own) => {
      const length = lengthOf(own)
      own.set(ITEM + length, link)
      own.set(VALUE, pack(length + 1))
      return length + 1
    })
  }

  pop(): AnyRef | undefined {
    const link = this.use((own) => {
      const last = Math.max(0, lengthOf(own) - 1)
      const taken = lengthOf(own) > 0 ? own.get(ITEM + last) : undefined
      own.set(VALUE, pack(last))
      own.delete(ITEM + last)
      return taken
    })
    return follow(link)
  }
}

type Fields = Record<string, string | number>

/** Named strings and numbers, whose names and types are fixed when it is made. */
export class StructRef<Values extends Fields = Fields> extends Ref {
  constructor(from: number | Values) {
    super('struct', typeof from === 'number' ? from : undefined, from)
  }

  obtainValue(): Values {
    return unpack(this.use((own) => own.get(VALUE))) as Values
  }

  getKey<Key extends keyof Values & string>(key: Key): Values[Key] {
    return fieldOf(this.obtainValue(), key) as Values[Key]
  }

  setKey<Key extends keyof Values & string>(key: Key, value: Values[Key]): void {
    this.use((own) => {
      const values = unpack(own.get(VALUE)) as Fields
      requireType(`The field "${key}"`, value, typeof fieldOf(values, key))
      own.set(VALUE, pack({ ...values, [key]: value }))
    })
  }
}

export type AnyRef = StringRef | NumberRef | MapRef | VectorRef | StructRef

const TYPES = [StringRef, NumberRef, MapRef, VectorRef, StructRef]

function linkTo(item: Ref): string {
  const type = TYPES.findIndex((Type) => item instanceof Type)
  if (type < 0) throw new TypeError('Expected a reference, such as StringRef.from(text).')
  return JSON.stringify([type, item.id])
}

function follow(link: unknown): AnyRef | undefined {
  if (link === undefined) return undefined
  const [type, id] = JSON.parse(link as string) as [number, number]
  return new TYPES[type](id)
}

function lengthOf(vector: Directory): number {
  return Number(vector.get(VALUE))
}

function fieldOf(values: Fields, key: string): string | number {
  if (!Object.hasOwn(values, key)) throw new TypeError(`The struct has no field "${key}".`)
  return values[key]
}

export function requireType<Value>(what: string, value: Value, type: unknown): Value {
  if (typeof value !== type) throw new TypeError(`${what} must be a ${type}, not ${typeof value}.`)
  return value
}
