import type { TextPacker } from '../../columns/text-packer.ts'
import type { Texts } from '../functions/definition.ts'
import { BLOCK_BYTES } from '../lanes/registers.ts'

const encoded = Buffer.alloc(3 * BLOCK_BYTES + 8)

/** Adds the first `count` texts. Encoding many in one piece saves a call into Node for each. */
export function packTexts(packer: TextPacker, texts: Texts, count: number): void {
  for (let from = 0, to = 0; from < count; from = to) {
    let length = 0
    while (to < count && length + (texts[to]?.length ?? 0) <= BLOCK_BYTES)
      length += texts[to++]?.length ?? 0
    if (to === from) packer.addString(texts[to++]!)
    else addJoined(packer, texts.slice(from, to), length)
  }
}

function addJoined(packer: TextPacker, texts: Texts, length: number): void {
  const isAscii = encoded.write(texts.join('')) === length
  for (let i = 0, start = 0; i < texts.length; i++) {
    const text = texts[i]
    if (text === null) packer.addMissing()
    else
      packer.add(
        encoded,
        start,
        (start = isAscii ? start + text.length : endOf(encoded, start, text.length)),
      )
  }
}

/** Where UTF-8 that is `units` long as a string ends. */
function endOf(bytes: Uint8Array, start: number, units: number): number {
  let at = start
  for (let left = units; left > 0; left--) {
    const byte = bytes[at]
    if (byte < 0x80) at++
    else at += byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4
    if (byte >= 0xf0) left--
  }
  return at
}
