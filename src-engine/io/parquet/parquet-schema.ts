import type { SchemaElement, SchemaTree } from 'hyparquet'
import { asBuffer } from '../../columns/read-value.ts'
import { extensionOf, TYPES, UNITS as ARROW_UNITS, type Field } from '../arrow/arrow-types.ts'
import { ANY_BYTES, signedBigEndian } from '../typed/batch.ts'
import * as scalars from '../typed/scalars.ts'
import { memberOf, type Scalar, type Shape, type Struct } from '../typed/shape.ts'
import type { LeafColumn } from './chunk-batches.ts'
import type { StoredLayout } from './page-values.ts'

const { after, PER_SECOND } = scalars
const UNITS = { MILLIS: PER_SECOND.milli, MICROS: PER_SECOND.micro, NANOS: PER_SECOND.nano }

/** A field of the file's schema, as plain data. */
export interface Node {
  readonly element: SchemaElement
  readonly children: readonly Node[]
  /** Its levels where it is present. */
  readonly definition: number
  readonly repetition: number
  /** The position of its first leaf among a row group's chunks. */
  readonly chunk: number
  /** True in and under a variant or a geometry. */
  readonly isForLibrary: boolean
  /** True if it is read by the rules of the first release. */
  readonly isLegacy: boolean
  /** For a leaf, what the writer's Arrow schema says of it. */
  readonly arrow?: Field
}

/** The top-level columns. `arrowLeaves` has a field for each leaf, or none. */
export function nodesOf(
  root: SchemaTree,
  arrowLeaves: readonly Field[],
  isLegacy: boolean,
): Node[] {
  let chunks = 0
  type Inherited = Pick<Node, 'definition' | 'repetition' | 'isForLibrary'>
  const visit = ({ element, children }: SchemaTree, parent: Inherited): Node => {
    const own = {
      definition: parent.definition + Number(element.repetition_type !== 'REQUIRED'),
      repetition: parent.repetition + Number(element.repetition_type === 'REPEATED'),
      isForLibrary:
        parent.isForLibrary ||
        /^(VARIANT|GEOMETRY|GEOGRAPHY)$/.test(element.logical_type?.type ?? ''),
    }
    const chunk = chunks
    const arrow = children.length === 0 ? arrowLeaves[chunks++] : undefined
    return {
      ...own,
      element,
      chunk,
      arrow,
      isLegacy,
      children: children.map((child) => visit(child, own)),
    }
  }
  return root.children.map((child) =>
    visit(child, { definition: 0, repetition: 0, isForLibrary: false }),
  )
}

export function leavesUnder(node: Node): Node[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesUnder)
}

export function leafColumn(leaf: Node): LeafColumn {
  return { layout: layoutOf(leaf), definition: leaf.definition, repetition: leaf.repetition }
}

export function isUnsigned({
  logical_type: logical,
  converted_type: converted,
}: SchemaElement): boolean {
  return logical?.type === 'INTEGER' ? !logical.isSigned : Boolean(converted?.startsWith('UINT'))
}

function layoutOf({ element, isForLibrary }: Node): StoredLayout {
  const { type, type_length: width = 0, logical_type: logical } = element
  switch (type) {
    case 'BOOLEAN':
      return 'bits'
    case 'INT32':
    case 'INT64':
      return { kind: isUnsigned(element) ? 'unsigned' : 'signed', width: type === 'INT32' ? 4 : 8 }
    case 'INT96':
      return { kind: 'int96', width: 12 }
    case 'FLOAT':
    case 'DOUBLE':
      return { kind: 'float', width: type === 'FLOAT' ? 4 : 8 }
    case 'BYTE_ARRAY':
      return ANY_BYTES
    default:
      if (!(width > 0 && width < 2 ** 30)) throw new Error('a column has no type')
      if (isForLibrary) return { kind: 'bytes', width }
      if (logical?.type === 'FLOAT16' && width === 2) return { kind: 'float', width }
      return { kind: isDecimal(element) ? 'big-endian' : 'bytes', width }
  }
}

function isDecimal({ logical_type: logical, converted_type: converted }: SchemaElement): boolean {
  return logical?.type === 'DECIMAL' || converted === 'DECIMAL'
}

export function shapeOf(node: Node): Shape {
  const item = itemShape(node)
  if (node.element.repetition_type !== 'REPEATED') return item
  return { kind: 'list', item, items: (raw) => raw as unknown[] }
}

function itemShape(node: Node): Shape {
  const { element, children } = node
  if (node.isForLibrary) return scalars.ANYTHING
  if (children.length === 0) return scalarOf(node)
  const annotation = element.logical_type?.type ?? element.converted_type
  const [repeated] = children
  if (children.length > 1 || repeated.element.repetition_type !== 'REPEATED') return structOf(node)
  const items = (raw: unknown): unknown[] => (memberOf(raw, 0) ?? []) as unknown[]
  if (annotation?.startsWith('MAP') && repeated.children.length === 2) {
    return { kind: 'map', item: structOf(repeated), items }
  }
  // A map without values is the list of its keys.
  const isKeys = annotation?.startsWith('MAP') && !node.isLegacy
  if (annotation !== 'LIST' && !isKeys) return structOf(node)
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

function structOf({ children }: Node): Struct {
  return {
    kind: 'struct',
    members: children.map((child, key) => ({
      name: child.element.name,
      key,
      shape: shapeOf(child),
    })),
  }
}

function scalarOf({ element, arrow, isLegacy }: Node): Scalar {
  const { type, logical_type: logical, converted_type: converted } = element
  const isWhole = type === 'INT32' || type === 'INT64'
  const annotation = logical?.type ?? converted
  const zone = arrow?.type.timezone || 'UTC'
  if (arrow && !isLegacy && (!annotation || annotation.startsWith('INT'))) {
    const { typeId, unit } = arrow.type
    if (typeId === TYPES.duration && isWhole) return scalars.clock(ARROW_UNITS[unit!])
    const extension = extensionOf(arrow)
    if (extension && (extension === scalars.UUID ? element.type_length === 16 : isWhole))
      return extension
  }
  if (isDecimal(element) && (isWhole || type?.endsWith('BYTE_ARRAY'))) {
    const units = scalars.decimal(
      logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0),
    )
    return type === 'BYTE_ARRAY' ? after(signedBigEndian, units) : units
  }
  if (!isWhole) return unnumberedScalar(element)
  if (logical?.type === 'TIMESTAMP') {
    return scalars.timestamp(UNITS[logical.unit], logical.isAdjustedToUTC ? zone : undefined)
  }
  if (logical?.type === 'TIME') return scalars.clock(UNITS[logical.unit])
  switch (annotation) {
    case 'DATE':
      return scalars.DAYS
    case 'TIMESTAMP_MILLIS':
      return scalars.timestamp(UNITS.MILLIS, zone)
    case 'TIMESTAMP_MICROS':
      return scalars.timestamp(UNITS.MICROS, zone)
    case 'TIME_MILLIS':
      return scalars.clock(UNITS.MILLIS)
    case 'TIME_MICROS':
      return scalars.clock(UNITS.MICROS)
    default:
      return type === 'INT32' ? scalars.SMALL_INTEGER : scalars.INTEGER
  }
}

function unnumberedScalar(element: SchemaElement): Scalar {
  const { type, type_length: width, logical_type: logical, converted_type: converted } = element
  if (type === 'BOOLEAN') return scalars.BOOLEAN
  if (type === 'FLOAT' || type === 'DOUBLE') return scalars.FLOAT
  if (type === 'INT96') return scalars.timestamp(UNITS.NANOS)
  if (type === 'BYTE_ARRAY') return scalars.TEXT
  if (logical?.type === 'FLOAT16' && width === 2) return scalars.FLOAT
  if (logical?.type === 'UUID') return scalars.UUID
  return converted === 'INTERVAL' ? scalars.text(intervalText) : scalars.TEXT
}

function intervalText(raw: Uint8Array): string {
  const [months, days, milliseconds] = [0, 4, 8].map((at) => asBuffer(raw).readUInt32LE(at))
  return scalars.periodText(months, days, milliseconds / 1000)
}
