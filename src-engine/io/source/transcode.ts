import iconv from 'iconv-lite'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Source } from '../read-options.ts'
import { blocksOf, linesOf } from './blocks.ts'
import { isUtf8 } from './check-utf8.ts'
import { MIXED } from './detect-encoding.ts'

const REPLACEMENT = '\ufffd'

/** Turns a file's text into UTF-8, and counts the characters that its encoding does not have. */
export class Transcoder {
  replaced = 0
  /** Where the first of them is in the result. */
  firstReplaced = -1
  readonly #encoding: string
  #written = 0

  constructor(name: string, encoding: string) {
    this.#encoding = encoding
    if (
      encoding !== MIXED &&
      (!iconv.encodingExists(encoding) || /^(hex|base64)$/.test(encoding))
    ) {
      const message =
        `${name} cannot be read as ${JSON.stringify(encoding)}, which is not a known encoding. ` +
        'Try utf-8, utf-16le, windows-1252 or shift_jis.'
      throw new OctopusError('argument', message, { file: name })
    }
  }

  async *run(source: Source, execution: Execution): AsyncGenerator<Buffer> {
    if (this.#encoding === MIXED) {
      for await (const block of linesOf(source, execution)) {
        yield isUtf8(block) ? block : Buffer.from(decodeMixed(block))
      }
      return
    }
    const decoder = iconv.getDecoder(this.#encoding as iconv.Encoding)
    for await (const block of blocksOf(source, execution)) yield this.#encode(decoder.write(block))
    yield this.#encode(decoder.end() ?? '')
  }

  #encode(text: string): Buffer {
    const bytes = Buffer.from(text)
    for (let at = -1; (at = bytes.indexOf(REPLACEMENT, at + 1)) >= 0;) {
      if (this.replaced++ === 0) this.firstReplaced = this.#written + at
    }
    this.#written += bytes.length
    return bytes
  }
}

function decodeMixed(block: Buffer): string {
  return block.toString('latin1').replaceAll(/[\u0080-\u00ff]+/g, (run) => {
    const bytes = Buffer.from(run, 'latin1')
    return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252')
  })
}
