import buffer from 'node:buffer'

/** Tells `readTable` to find the file's real encoding and start again. Recognised by its name. */
export class NotUtf8Error extends Error {
  override readonly name = 'NotUtf8Error'
}

/** `bytes` must start and end between characters. */
export function checkUtf8(bytes: Uint8Array): void {
  if (!isUtf8(bytes)) throw new NotUtf8Error('The text is not UTF-8.')
}

/** The quick check came with Node 18.14. */
export const isUtf8: (bytes: Uint8Array) => boolean =
  buffer.isUtf8 ?? ((bytes) => Buffer.from(Buffer.from(bytes).toString()).equals(bytes))
