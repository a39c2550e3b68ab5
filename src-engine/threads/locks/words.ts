/** Shared 32-bit words for a primitive's state: fresh ones, or those of `buffer` once checked. */
export function sharedWords(
  count: number,
  kind: string,
  buffer: SharedArrayBuffer = new SharedArrayBuffer(4 * count),
): Int32Array<SharedArrayBuffer> {
  if (!(buffer instanceof SharedArrayBuffer) || buffer.byteLength < 4 * count) {
    throw new TypeError(`Expected the shared buffer of a ${kind}.`)
  }
  return new Int32Array(buffer, 0, count)
}

export function requireInteger(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`)
  }
}
