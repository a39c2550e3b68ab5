import { Parser } from 'htmlparser2'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { LIMITS } from '../limits.ts'
import { isUtf8 } from '../source/check-utf8.ts'
import type { Part } from './archive.ts'
import { PlainXml } from './plain-xml.ts'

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
    /** Takes one whole element, or else leaves it to the parser. */
    take(xml: PlainXml): boolean
  }
}

/** Real workbooks nest about ten deep. */
const DEEPEST = 100
/** The parser goes on for no more than this once a handler is done. */
const SLICE_BYTES = 1 << 14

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
  let closed = ''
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
  let decoder: InstanceType<typeof TextDecoder> | undefined
  let afterReturn = false
  function parse(chunk: Buffer): void {
    const xml = decoder!.decode(chunk, { stream: true })
    // XML reads every kind of line end as a line feed, which the library leaves to us.
    parser.write((afterReturn && xml[0] === '\n' ? xml.slice(1) : xml).replace(/\r\n?/g, '\n'))
    if (xml !== '') afterReturn = xml.endsWith('\r')
  }
  /** Has the parser read to the end of an element, skims from there, and so on. Returns what is left. */
  function skimOver(chunk: Buffer, { element, take }: NonNullable<XmlHandler['skim']>): Buffer {
    const ending = `${element}>`
    let xml: PlainXml | undefined
    let at = 0
    for (let found; !handler.done && (found = chunk.indexOf(ending, at)) >= 0;) {
      const end = found + ending.length
      // In a comment or a CDATA section, these letters end nothing.
      parse(chunk.subarray(at, end - 1))
      closed = ''
      parse(chunk.subarray(end - 1, (at = end)))
      if (withoutPrefix(closed) !== element) continue
      if (!xml) {
        const last = chunk.lastIndexOf(`</${closed}>`)
        const whole = chunk.subarray(0, last < 0 ? 0 : last + closed.length + 3)
        xml = new PlainXml(whole, closed.slice(0, -element.length))
      }
      for (xml.at = at; at < xml.bytes.length && take(xml);) at = xml.at
      if (!isUtf8(chunk.subarray(end, at))) throw new Error(`${part.path} is not valid UTF-8`)
      if (at > end) bytesAtLastTag = bytes
    }
    return chunk.subarray(at)
  }
  for await (const chunk of part.chunks()) {
    cancel?.throwIfCancelled()
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true })
    bytes += chunk.length
    const rest =
      handler.skim && decoder.encoding === 'utf-8' ? skimOver(chunk, handler.skim) : chunk
    for (let at = 0; at < rest.length && !handler.done; at += SLICE_BYTES)
      parse(rest.subarray(at, at + SLICE_BYTES))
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
