import { closeSync, openSync, readSync } from 'node:fs'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Extent, Source } from '../read-options.ts'
import { decodeBlock } from './decode-block.ts'

type OpenFile = Pick<Source, 'name' | 'descriptor' | 'extents' | 'decoding'>

const LF = 0x0a

/** Fills the start of `target` with the file's bytes `start`..`end`. */
export function readRange(file: OpenFile, start: number, end: number, target: Uint8Array): void {
  if (file.decoding) return readDecoded(file.name, file.decoding, start, end, target)
  if (file.extents) return readExtents(file.extents, start, end, target)
  for (let at = start; at < end;) {
    const count = readSync(file.descriptor, target, at - start, Math.min(end - at, 2 ** 30), at)
    if (count === 0) throw changedWhileRead(file.name)
    at += count
  }
}

/** The last of `count` parts that starts at or before `offset`, or else the first. */
function partAt(offset: number, count: number, startOf: (part: number) => number): number {
  let part = 0
  for (let after = count; after - part > 1;) {
    const middle = (part + after) >> 1
    if (startOf(middle) <= offset) part = middle
    else after = middle
  }
  return part
}

function readDecoded(
  name: string,
  decoding: NonNullable<Source['decoding']>,
  start: number,
  end: number,
  target: Uint8Array,
): void {
  const { offsets } = decoding
  const out = bufferOf(target)
  let block = partAt(start, offsets.length, (part) => offsets[part])
  for (let at = start; at < end; at = offsets[++block]) {
    const first = offsets[block]
    const { bytes } = decodeBlock(decoding, block, readRange)
    if (first + bytes.length !== offsets[block + 1]) throw changedWhileRead(name)
    copyMemory(bytes, at - first, Math.min(bytes.length, end - first), out, at - start)
  }
}

function readExtents(
  extents: readonly Extent[],
  start: number,
  end: number,
  target: Uint8Array,
): void {
  let index = partAt(start, extents.length, (part) => extents[part].at)
  let filled = start
  for (; index < extents.length && extents[index].at < end; index++) {
    const { at, name, file, start: first, end: last } = extents[index]
    const [from, to] = [Math.max(start, at), Math.min(end, at + last - first)]
    if (from >= to) continue
    target.fill(LF, filled - start, from - start)
    // Thousands of files cannot all be kept open.
    const descriptor = typeof file === 'number' ? file : openSync(file, 'r')
    try {
      readRange(
        { name, descriptor },
        first + from - at,
        first + to - at,
        target.subarray(from - start),
      )
    } finally {
      if (descriptor !== file) closeSync(descriptor)
    }
    filled = to
  }
  target.fill(LF, filled - start, end - start)
}

/** Up to `length` bytes of the content from `start`, in a new buffer. */
export function readBytes(source: Source, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, source.end - start)))
  readRange(source, start, start + bytes.length, bytes)
  return bytes
}

export function changedWhileRead(name: string): OctopusError {
  return new OctopusError(
    'file',
    `${name} changed or was cut short while it was being read. ` +
      'Wait until the other program has finished with it, then open it again.',
    { file: name },
  )
}
