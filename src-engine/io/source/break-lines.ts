import type { ReadRequest, Source } from '../read-options.ts'
import { blocksOf } from './blocks.ts'
import type { OpenFiles } from './open-files.ts'

const QUOTE = 0x22
const LF = 0x0a

/** A copy of the text with a line feed for each `lineEnd` outside double quotes. */
export function breakLines(
  source: Source,
  lineEnd: string,
  { overrides, execution }: ReadRequest,
  files: OpenFiles,
): Promise<Source> {
  const mark = Buffer.from(lineEnd)
  const quote = overrides.quote === '' ? -1 : QUOTE
  async function* broken(): AsyncGenerator<Buffer> {
    let held = Buffer.alloc(0)
    let quoted = false
    for await (const block of blocksOf(source, { ...execution, onProgress: undefined })) {
      const bytes = Buffer.concat([held, block])
      let [from, to] = [0, 0]
      while (from + mark.length <= bytes.length) {
        const byte = bytes[from]
        const ends =
          !quoted && byte === mark[0] && mark.compare(bytes, from, from + mark.length) === 0
        if (byte === quote) quoted = !quoted
        bytes[to++] = ends ? LF : byte
        from += ends ? mark.length : 1
      }
      held = bytes.subarray(from)
      yield bytes.subarray(0, to)
    }
    yield held
  }
  return files.copy(broken(), source.partial)
}
