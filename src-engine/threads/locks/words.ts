/** False in a page that is not cross-origin isolated. */
export function isSupportedSharedArrayBuffer(): boolean {
  return typeof SharedArrayBuffer === 'function'
}

export function isShared(buffer: unknown): buffer is SharedArrayBuffer {
  return isSupportedSharedArrayBuffer() && buffer instanceof SharedArrayBuffer
}

export function newSharedBuffer(bytes: number): SharedArrayBuffer {
  if (isSupportedSharedArrayBuffer()) return new SharedArrayBuffer(bytes)
  throw new Error(
    'This page has no shared memory. Serve it with the headers "Cross-Origin-Opener-Policy: ' +
      'same-origin" and "Cross-Origin-Embedder-Policy: require-corp".',
  )
}

/** Shared 32-bit words for a primitive's state: fresh ones, or those of `buffer` once checked. */
export function sharedWords(
  count: number,
  kind: string,
  buffer: SharedArrayBuffer = newSharedBuffer(4 * count),
): Int32Array<SharedArrayBuffer> {
  if (!isShared(buffer) || buffer.byteLength < 4 * count) {
    throw new TypeError(`Expected the shared buffer of a ${kind}.`)
  }
  return new Int32Array(buffer, 0, count)
}

export function requireInteger(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`)
  }
}
