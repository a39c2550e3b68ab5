import type { Source } from '../../read-options.ts'
import { readBytes } from '../../source/read-range.ts'
import type { Place } from '../dialect.ts'

const BLOCK_BYTES = 64 * 1024
/** Excel's way to name the delimiter. Saving such a file again adds quotes or more delimiters. */
const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[,;\t ]*(\r\n?|\n|$)/iu

/** The delimiter that a first line such as `sep=;` names. */
export function declaredDelimiter(source: Source): string | undefined {
  return SEPARATOR_LINE.exec(readBytes(source, source.start, 1024).toString())?.[1]
}

/** Where the line after the first `count` lines starts, or the end of the file. Looks from `from` on. */
export function skipLines(
  source: Source,
  count: number,
  from: Place = { offset: source.start, line: 1 },
): Place {
  let { line, offset } = from
  while (line <= count && offset < source.end) {
    const bytes = readBytes(source, offset, BLOCK_BYTES + 1)
    let at = 0
    for (; line <= count && at < Math.min(BLOCK_BYTES, bytes.length); at++) {
      if (bytes[at] === 0x0a || (bytes[at] === 0x0d && bytes[at + 1] !== 0x0a)) line++
    }
    offset += at
  }
  return { offset, line }
}
