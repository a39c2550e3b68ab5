// Flechette takes the length of each list in a schema on trust, and reads zeros past the end, so
// one damaged byte can keep it busy for good. These functions walk the same lists with checks.
import { fieldAt, follow, MESSAGE_FIELDS } from './framing.ts'

/** The lists of a kind of FlatBuffers table, by field number. */
interface Lists {
  /** Lists of plain items, with the size of one. */
  readonly plain?: Readonly<Record<number, number>>
  readonly tables?: Readonly<Record<number, Lists>>
  /** Fields that hold one table. */
  readonly members?: Readonly<Record<number, Lists>>
}

const UNION = 14
const FIELD_FIELDS = { typeKind: 2, type: 3 }
const FIELD: Lists = {
  get tables() {
    return { 5: FIELD, 6: {} }
  },
}
const SCHEMA: Lists = { tables: { 1: FIELD, 2: {} } }

/** Throws unless every list in the header of a schema's message lies inside it. */
export function checkSchema(header: Buffer): void {
  // Tables may be shared, so only a count of visits keeps the walk short.
  let visits = header.length
  const lengthOf = (table: number, field: number, size: number): number => {
    const at = fieldAt(header, field, table)
    const length = at && header.readUInt32LE(follow(header, at))
    if (length * size > header.length) throw new Error('a list in a header is cut off')
    return length
  }
  const visit = (table: number, lists: Lists): void => {
    if (visits-- < 0) throw new Error('a header refers to itself')
    const { plain = {}, tables = {}, members = {} } = lists
    for (const [field, size] of Object.entries(plain)) lengthOf(table, +field, size)
    for (const [field, inner] of Object.entries(members)) {
      const at = fieldAt(header, +field, table)
      if (at) visit(follow(header, at), inner)
    }
    for (const [field, inner] of Object.entries(tables)) {
      for (let item = lengthOf(table, +field, 4); item > 0; item--) {
        visit(follow(header, follow(header, fieldAt(header, +field, table)) + 4 * item), inner)
      }
    }
    const typeKind = lists === FIELD && fieldAt(header, FIELD_FIELDS.typeKind, table)
    if (typeKind && header[typeKind] === UNION) {
      visit(table, { members: { [FIELD_FIELDS.type]: { plain: { 1: 4 } } } })
    }
  }
  visit(follow(header, 0), { members: { [MESSAGE_FIELDS.content]: SCHEMA } })
}
