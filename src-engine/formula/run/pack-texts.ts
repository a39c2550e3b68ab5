import type { TextPacker } from '../../columns/text-packer.ts'
import { TextRoom } from '../bytes/text-room.ts'
import type { Expression } from '../expression.ts'
import type { Texts } from '../functions/definition.ts'
import { BLOCK_BYTES } from '../lanes/registers.ts'
import type { Batch } from './batch.ts'
import { byteTextsOf, inParts } from './byte-texts.ts'
import { evaluatorOf, type Scope } from './evaluate.ts'

const encoded = Buffer.alloc(3 * BLOCK_BYTES + 8)

/** Computes a text expression for a batch, and adds the results to the packer. */
export function textPacking(
  expression: Expression,
  scope: Scope,
  packer: TextPacker,
): (batch: Batch) => void {
  const evaluate = evaluatorOf(expression, scope)
  const onStrings = (batch: Batch): void => packTexts(packer, evaluate(batch) as Texts, batch.count)
  const texts = byteTextsOf(expression, scope.table)
  if (!texts) return onStrings
  const room = TextRoom.get()
  const { loops, bytes, ends, limit } = room
  return inParts((batch) => {
    const spans = texts(batch).spans.byteOffset
    const start = room.top
    room.advance(loops.layOut(spans, batch.count, start, limit, ends.byteOffset, packer.origin))
    packer.addAll(bytes.subarray(start, room.top), ends.subarray(0, batch.count))
  }, onStrings)
}

/** Adds the first `count` texts. Encoding many in one piece saves a call into Node for each. */
function packTexts(packer: TextPacker, texts: Texts, count: number): void {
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
