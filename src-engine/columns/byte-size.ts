import type { Storage, Vector } from './vector.ts'

/** Bytes of shared memory that the vectors keep alive, each buffer counted once. */
export function byteSize(vectors: readonly Vector[]): number {
  const buffers = new Set<ArrayBufferLike>()
  for (const { storage, rows } of vectors) {
    for (const array of arraysOf(storage)) buffers.add(array.buffer)
    if (rows) buffers.add(rows.buffer)
  }
  let bytes = 0
  for (const buffer of buffers) bytes += buffer.byteLength
  return bytes
}

function arraysOf(storage: Storage): ArrayBufferView[] {
  switch (storage.form) {
    case 'packed':
      return [storage.codes]
    case 'floats':
      return [storage.values]
    case 'spans':
      return [storage.spans, ...storage.segments]
    case 'dictionary':
      return [storage.codes, ...arraysOf(storage.entries)]
  }
}
