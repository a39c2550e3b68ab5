type Elements = ArrayBufferView & { readonly BYTES_PER_ELEMENT: number }

/**
 * Copies elements `from`..`to` of `source` to byte `at` of `target`. With shared memory on either
 * side, `set` and `copy` go byte by byte unless both are aligned alike, whereas `fill` is a memcpy.
 */
export function copyMemory(
  source: Elements,
  from: number,
  to: number,
  target: Buffer,
  at: number,
): void {
  const width = source.BYTES_PER_ELEMENT
  const bytes = new Uint8Array(source.buffer, source.byteOffset + from * width, (to - from) * width)
  if (bytes.length > 0) target.fill(bytes, at, at + bytes.length)
}

export function bufferOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength)
}

/** As `target.set(source, index)` for arrays of one type, at full speed however they are aligned. */
export function copyInto<Array extends Elements & { readonly length: number }>(
  target: Array,
  source: Array,
  index: number,
): void {
  copyMemory(source, 0, source.length, bufferOf(target), index * target.BYTES_PER_ELEMENT)
}
