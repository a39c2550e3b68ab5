import type { SchemaElement, SchemaTree } from 'hyparquet'
import { parseFloat16 } from 'hyparquet/src/convert.js'
import { getSchemaPath } from 'hyparquet/src/schema.js'
import { asBuffer } from '../../columns/read-value.ts'
import * as scalars from '../typed/scalars.ts'
import { memberOf, type Scalar, type Shape, type Struct } from '../typed/shape.ts'

const { after, PER_SECOND } = scalars
const UNITS = { MILLIS: PER_SECOND.milli, MICROS: PER_SECOND.micro, NANOS: PER_SECOND.nano }

/** One top-level column, as the library should see it and as we understand what it then gives. */
export interface ColumnSchema {
  /**
   * The way from the root to each leaf, in the order of the file's column chunks. Names are
   * positions and annotations are gone. So the library hands over raw values, which lose nothing,
   * and never uses a name from the file as the key of an object.
   */
  readonly leaves: readonly SchemaTree[][]
  readonly shape: Shape
}

export function columnSchema(column: SchemaTree): ColumnSchema {
  const elements: SchemaElement[] = [{ name: 'root', num_children: 1 }]
  const paths: string[][] = []
  const visit = (node: SchemaTree, parent: string[], position: number, inside: boolean): void => {
    const { name, type, type_length, repetition_type, num_children } = node.element
    const path = [...parent, inside ? name : String(position)]
    const bare = { type, type_length, repetition_type, num_children }
    const decoded = inside || isLeftToLibrary(node.element)
    elements.push({ ...(decoded ? node.element : bare), name: path.at(-1)! })
    if (node.children.length === 0) paths.push(path)
    for (const [index, child] of node.children.entries()) visit(child, path, index, decoded)
  }
  visit(column, [], 0, false)
  const leaves = paths.map((path) => getSchemaPath(elements, path))
  return { leaves, shape: shapeOf(column) }
}

function isLeftToLibrary({ logical_type: logical }: SchemaElement): boolean {
  return (
    logical?.type === 'VARIANT' || logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY'
  )
}

function shapeOf(node: SchemaTree): Shape {
  const item = itemShape(node)
  if (node.element.repetition_type !== 'REPEATED') return item
  return { kind: 'list', item, items: (raw) => raw as unknown[] }
}

function itemShape(node: SchemaTree): Shape {
  const { element, children } = node
  if (isLeftToLibrary(element)) return scalars.ANYTHING
  if (children.length === 0) return scalarOf(element)
  const annotation = element.logical_type?.type ?? element.converted_type
  const [repeated] = children
  if (children.length > 1 || repeated.element.repetition_type !== 'REPEATED') return structOf(node)
  const items = (raw: unknown): unknown[] => (memberOf(raw, 0) ?? []) as unknown[]
  if (annotation?.startsWith('MAP') && repeated.children.length === 2) {
    return { kind: 'map', item: structOf(repeated), items }
  }
  if (annotation !== 'LIST') return structOf(node)
  // Early writers repeat the item itself. Now a repeated group of one field wraps it.
  if (repeated.children.length !== 1 || /^array$|_tuple$/.test(repeated.element.name)) {
    return { kind: 'list', item: itemShape(repeated), items }
  }
  return {
    kind: 'list',
    item: shapeOf(repeated.children[0]),
    items: (raw) => items(raw).map((wrapper) => memberOf(wrapper, 0)),
  }
}

function structOf({ children }: SchemaTree): Struct {
  return {
    kind: 'struct',
    members: children.map((child, key) => ({
      name: child.element.name,
      key,
      shape: shapeOf(child),
    })),
  }
}

function scalarOf(element: SchemaElement): Scalar {
  const { type, logical_type: logical, converted_type: converted } = element
  if (logical?.type === 'TIMESTAMP') {
    return scalars.timestamp(UNITS[logical.unit], logical.isAdjustedToUTC ? 'UTC' : undefined)
  }
  if (logical?.type === 'TIME') return scalars.clock(UNITS[logical.unit])
  if (logical?.type === 'DECIMAL' || converted === 'DECIMAL') {
    const units = scalars.decimal(
      logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0),
    )
    return type === 'INT32' || type === 'INT64' ? units : after(signedBigEndian, units)
  }
  if (logical?.type === 'INTEGER' ? !logical.isSigned : converted?.startsWith('UINT')) {
    return type === 'INT64'
      ? after(
          (raw: number | bigint) => (raw < 0 ? BigInt.asUintN(64, BigInt(raw)) : raw),
          scalars.INTEGER,
        )
      : after((raw: number) => raw >>> 0, scalars.INTEGER)
  }
  switch (logical?.type ?? converted) {
    case 'DATE':
      return scalars.DAYS
    case 'TIMESTAMP_MILLIS':
      return scalars.timestamp(UNITS.MILLIS, 'UTC')
    case 'TIMESTAMP_MICROS':
      return scalars.timestamp(UNITS.MICROS, 'UTC')
    case 'TIME_MILLIS':
      return scalars.clock(UNITS.MILLIS)
    case 'TIME_MICROS':
      return scalars.clock(UNITS.MICROS)
    case 'INTERVAL':
      return scalars.text(intervalText)
    case 'UUID':
      return scalars.UUID
    case 'FLOAT16':
      return after((raw: Uint8Array) => parseFloat16(raw)!, scalars.FLOAT)
    default:
      return physicalScalar(type)
  }
}

function physicalScalar(type: SchemaElement['type']): Scalar {
  switch (type) {
    case 'BOOLEAN':
      return scalars.BOOLEAN
    case 'INT32':
    case 'INT64':
      return scalars.INTEGER
    case 'FLOAT':
    case 'DOUBLE':
      return scalars.FLOAT
    case 'INT96':
      return scalars.timestamp(UNITS.NANOS)
    default:
      return scalars.TEXT
  }
}

function signedBigEndian(bytes: Uint8Array): bigint {
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${asBuffer(bytes).toString('hex')}`))
}

function intervalText(raw: Uint8Array): string {
  const [months, days, milliseconds] = [0, 4, 8].map((at) => asBuffer(raw).readUInt32LE(at))
  return scalars.periodText(months, days, milliseconds / 1000)
}
