export interface Announced {
  readonly encoding: string
  /** The length of the byte-order mark. */
  readonly markBytes: number
}

/** UTF-32 first, because its little-endian mark starts like UTF-16's. */
const MARKS: readonly (readonly [encoding: string, mark: Buffer])[] = [
  ['utf-32le', Buffer.from([0xff, 0xfe, 0, 0])],
  ['utf-32be', Buffer.from([0, 0, 0xfe, 0xff])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
]

/** Line breaks, tabs, commas and the like: what any table has, in any language. */
const STRUCTURE = new Set(Buffer.from('\n\r\t,;|"{:'))

/** The Unicode encoding that the first bytes show, by a mark or by UTF-16's zero bytes. */
export function sniffUnicode(head: Buffer): Announced | undefined {
  const marked = MARKS.find(([, mark]) => head.subarray(0, mark.length).equals(mark))
  if (marked) return { encoding: marked[0], markBytes: marked[1].length }
  if (!head.includes(0)) return undefined
  if (looksLikeUtf16(head, 0)) return { encoding: 'utf-16le', markBytes: 0 }
  return looksLikeUtf16(head, 1) ? { encoding: 'utf-16be', markBytes: 0 } : undefined
}

function looksLikeUtf16(head: Buffer, low: 0 | 1): boolean {
  let structure = 0
  let bare = 0
  for (let at = 0; at + 1 < head.length; at += 2) {
    const byte = head[at + low]
    const high = head[at + 1 - low]
    if (high === 0 && byte < 0x09) return false
    if (high === 0 && STRUCTURE.has(byte)) structure++
    if (high === 0x0a || (byte === 0x0a && high !== 0)) bare++
  }
  return structure > 2 * bare && structure >= head.length / 2000
}
