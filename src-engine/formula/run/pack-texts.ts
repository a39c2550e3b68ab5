import type { TextPacker } from '../../columns/text-packer.ts'
import type { Texts } from '../functions/definition.ts'

const MAX_JOINED_LENGTH = 1 << 22

let encoded = Buffer.alloc(0)

/** Adds the first `count` texts. Encoding them in one piece saves a call into Node for each. */
export function packTexts(packer: TextPacker, texts: Texts, count: number): void {
  let length = 0
  for (let i = 0; i < count; i++) length += texts[i]?.length ?? 0
  const isJoined = length <= MAX_JOINED_LENGTH
  if (isJoined && encoded.length < 3 * length + 8) encoded = Buffer.alloc(4 * length + 8)
  const isAscii = isJoined && encoded.write(texts.slice(0, count).join('')) === length
  for (let i = 0, start = 0; i < count; i++) {
    const text = texts[i]
    if (text === null) packer.addMissing()
    else if (!isJoined) packer.addString(text)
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
