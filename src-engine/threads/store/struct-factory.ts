import { requireType, StructRef } from './refs.ts'

type Shape = Readonly<Record<string, 'string' | 'number'>>
type ValuesOf<Fields extends Shape> = {
  -readonly [Key in keyof Fields]: Fields[Key] extends 'string' ? string : number
}
type StructProxy<Fields extends Shape> = ValuesOf<Fields> & { readonly id: number; drop(): void }

/** Makes structs of one shape. */
export class StructFactory<const Fields extends Shape> {
  readonly #shape: Fields

  constructor(shape: Fields) {
    this.#shape = shape
  }

  new(values: ValuesOf<Fields>): StructRef<ValuesOf<Fields>> {
    for (const key of Object.keys({ ...this.#shape, ...values })) {
      if (!Object.hasOwn(this.#shape, key)) throw new TypeError(`The struct has no field "${key}".`)
      requireType(`The field "${key}"`, values[key], this.#shape[key])
    }
    return new StructRef({ ...values })
  }

  /** A new struct, or the one with this id, as an object whose properties are the shared fields. */
  new_proxy(from: ValuesOf<Fields> | number): StructProxy<Fields> {
    const struct = (typeof from === 'number' ? new StructRef(from) : this.new(from)) as StructRef
    const fields = Object.keys(this.#shape).map((key): [string, PropertyDescriptor] => [
      key,
      { enumerable: true, get: () => struct.getKey(key), set: (to) => struct.setKey(key, to) },
    ])
    const handle = { id: struct.id, drop: () => struct.drop() }
    return Object.seal(Object.create(handle, Object.fromEntries(fields)))
  }
}
