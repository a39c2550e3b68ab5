import { Parser } from 'htmlparser2'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { LIMITS } from '../limits.ts'
import type { Part } from './archive.ts'

export type Attributes = Readonly<Record<string, string | undefined>>

/** Names come without their namespace prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void
  /** `text` is what the element holds after its last child. */
  close?(name: string, text: string): void
  /** True once the rest of the part is not needed. */
  readonly done?: boolean
  /** A quicker way through the plainly written ones of the elements that make up most of a part. */
  readonly skim?: {
    readonly element: string
    /** Takes whole elements from `at` on, and returns the end of the last. */
    take(xml: string, at: number): number
  }
}

/** Real workbooks nest about ten deep. */
const DEEPEST = 100

/** Streams a part's XML through `handler`. Entities that a document defines are never expanded. */
export async function parsePart(
  part: Part,
  handler: XmlHandler,
  { cancel, onProgress }: Partial<Execution> = {},
): Promise<void> {
  let depth = 0
  let text = ''
  let bytes = 0
  let bytesAtLastTag = 0
  /** The last element that the parser closed. */
  let closed: string | undefined
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > DEEPEST) throw new Error(`${part.path} is nested too deeply`)
        text = ''
        bytesAtLastTag = bytes
        handler.open(withoutPrefix(name), attributes)
      },
      ontext(more) {
        text += more
      },
      onclosetag(name) {
        depth--
        closed = name
        handler.close?.(withoutPrefix(name), text)
        text = ''
      },
    },
    { xmlMode: true },
  )
  function feed(xml: string): void {
    const { skim } = handler
    const ending = `</${skim?.element}>`
    let at = 0
    for (let found; skim && (found = xml.indexOf(ending, at)) >= 0;) {
      const end = found + ending.length
      // In a comment or a CDATA section, these letters end nothing.
      parser.write(xml.slice(at, end - 1))
      closed = undefined
      parser.write('>')
      at = closed === skim.element ? skim.take(xml, end) : end
      if (at > end) bytesAtLastTag = bytes
    }
    parser.write(xml.slice(at))
  }
  let decoder: InstanceType<typeof TextDecoder> | undefined
  let afterReturn = false
  for await (const chunk of part.chunks()) {
    cancel?.throwIfCancelled()
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true })
    const xml = decoder.decode(chunk, { stream: true })
    bytes += chunk.length
    // XML reads every kind of line end as a line feed, which the library leaves to us.
    feed((afterReturn && xml[0] === '\n' ? xml.slice(1) : xml).replace(/\r\n?/g, '\n'))
    afterReturn = xml.endsWith('\r')
    if (bytes - bytesAtLastTag > LIMITS.cellBytes) throw tooLong(part)
    if (handler.done) return
    onProgress?.(bytes / part.size)
  }
  if (depth > 0 || bytesAtLastTag === 0) throw new Error(`${part.path} is incomplete`)
}

/** Collects the text of a string from its runs, without the phonetic guides of East Asian text. */
export class RichText {
  #text = ''
  #phonetic = false

  open(name: string): void {
    if (name === 'rPh') this.#phonetic = true
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#phonetic = false
    else if (name === 't' && !this.#phonetic) this.#text += text
    if (this.#text.length > LIMITS.cellBytes) throw new Error('a cell is too long')
  }

  take(): string {
    const text = this.#text
    this.#text = ''
    return decodeCodes(text)
  }
}

/** Workbooks spell what XML cannot hold as `_xHHHH_`. */
export function decodeCodes(text: string): string {
  if (!text.includes('_x')) return text
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1)
}

function encodingOf([first]: Buffer): string {
  return first === 0xff ? 'utf-16le' : first === 0xfe ? 'utf-16be' : 'utf-8'
}

function tooLong({ file, path }: Part): OctopusError {
  const megabytes = Math.round(LIMITS.cellBytes / 2 ** 20)
  const message = `${file} has a value of more than ${megabytes} MB in ${path}. Save it again.`
  return new OctopusError('limit', message, { file })
}
