import type { ColumnType } from '../../columns/vector.ts'

/** What a column lost when its values became numbers or dates. */
export interface Losses {
  /** A whole number was beyond 2^53, so the column has to be read again as text. */
  tooLarge: boolean
  roundedDecimals: number
  roundedTimes: number
  impossibleDates: number
  /** Values that are not of the type that the user chose. */
  misfits: number
}

/** A value that has no parts. `Raw` is what the format's reader gives for one that is present. */
export interface Scalar<Raw = unknown> {
  readonly kind: 'scalar'
  readonly type: ColumnType
  /** For the types other than text: the number, milliseconds, or 0 and 1. NaN is missing. */
  number?(raw: Raw, losses: Losses): number
  /** The value in full, as a string or as valid UTF-8. */
  text(raw: Raw): string | Uint8Array
  /** True if that text is already JSON. */
  readonly isJson?: boolean
  /** For times that the file says are instants: the zone that it names, or else UTC. */
  readonly zone?: string
  /** True if `number` may find a value too large. */
  readonly mayBeTooLarge?: boolean
  /** What `number` does, for loops that convert many values at once. */
  readonly linear?: Linear
  /** The same for `text`. */
  readonly spelling?: 'bytes' | 'digits' | 'uuid' | { readonly perSecond: number }
}

/** `floor(raw / ticks) * multiplier / divisor`, for as long as that floor is within `limit`. */
export interface Linear {
  readonly limit: number
  readonly ticks?: number
  readonly multiplier?: number
  readonly divisor?: number
  /** Of a decimal, whose divisor is ten to this power. */
  readonly scale?: number
}

export interface List {
  readonly kind: 'list'
  readonly item: Shape
  items(raw: unknown): ArrayLike<unknown>
}

/** A list whose items are structs of a key and a value. */
export interface Mapping extends Omit<List, 'kind'> {
  readonly kind: 'map'
  readonly item: Struct
}

export interface Member {
  readonly name: string
  /** Where the member is in a raw struct. */
  readonly key: string | number
  readonly shape: Shape
}

export interface Struct {
  readonly kind: 'struct'
  readonly members: readonly Member[]
}

/** How to understand the raw values of a typed format, whichever format it is. */
export type Shape = Scalar | List | Mapping | Struct

/** A column of the table: a column of the file, or a member of its structs. */
export interface Leaf {
  readonly name: string
  readonly keys: readonly Member['key'][]
  readonly scalar: Scalar
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true })

/** Structs flatten to `parent_child`, as in JSON. Lists and maps become JSON text. */
export function leavesOf(name: string, shape: Shape, keys: Leaf['keys'] = []): Leaf[] {
  if (shape.kind === 'scalar') return [{ name, keys, scalar: shape }]
  if (shape.kind === 'struct' && shape.members.length > 0) {
    return shape.members.flatMap((member) =>
      leavesOf(`${name}_${member.name}`, member.shape, [...keys, member.key]),
    )
  }
  return [{ name, keys, scalar: asScalar(shape) }]
}

/** A scalar as it is, and any other shape as JSON text. */
export function asScalar(shape: Shape): Scalar {
  if (shape.kind === 'scalar') return shape
  return { kind: 'scalar', type: 'text', text: (raw) => json(shape, raw), isJson: true }
}

export function isAbsent(raw: unknown): raw is null | undefined {
  return raw === null || raw === undefined
}

export function memberOf(struct: unknown, key: Member['key']): unknown {
  return isAbsent(struct) ? null : (struct as Record<Member['key'], unknown>)[key]
}

export function textOf(scalar: Scalar, raw: unknown): string {
  const text = scalar.text(raw)
  return typeof text === 'string' ? text : decoder.decode(text)
}

export function json(shape: Shape, raw: unknown): string {
  if (isAbsent(raw)) return 'null'
  switch (shape.kind) {
    case 'scalar':
      return scalarJson(shape, raw)
    case 'list':
      return `[${joined(shape.items(raw), (item) => json(shape.item, item))}]`
    case 'struct':
      return `{${joined(shape.members, (member) => `${JSON.stringify(member.name)}:${memberJson(raw, member)}`)}}`
    case 'map': {
      const [key, value] = shape.item.members
      const entries = joined(shape.items(raw), (entry) => {
        const name = memberJson(entry, key)
        return `${name.startsWith('"') ? name : JSON.stringify(name)}:${memberJson(entry, value)}`
      })
      return `{${entries}}`
    }
  }
}

function memberJson(struct: unknown, { shape, key }: Member): string {
  return json(shape, memberOf(struct, key))
}

/** Several times as fast as `Array.from` and `join`. */
function joined<Item>(items: ArrayLike<Item>, spell: (item: Item) => string): string {
  let text = ''
  for (let i = 0; i < items.length; i++) text += i > 0 ? `,${spell(items[i])}` : spell(items[i])
  return text
}

function scalarJson(scalar: Scalar, raw: unknown): string {
  const text = textOf(scalar, raw)
  if (scalar.isJson || scalar.type === 'boolean') return text
  if (scalar.type !== 'number') return JSON.stringify(text)
  return text === 'NaN' ? 'null' : text.endsWith('y') ? text.replace('Infinity', '1e999') : text
}
