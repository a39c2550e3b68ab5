import type * as Crypto from 'node:crypto'
import { createRequire } from 'node:module'
import { deserialize, serialize } from 'node:v8'
import type { LRUCache } from 'lru-cache'
import type { Mappable } from './map-part.ts'
import type { MapOptions } from './map.ts'

const MOST_BYTES = 64 * 2 ** 20

export function memoKey(source: string, array: Mappable, options: MapOptions): string {
  const { threads, data, aggregate, sort, each, dataType } = options
  const settings = serialize([
    source,
    ArrayBuffer.isView(array) ? array[Symbol.toStringTag] : array,
    dataType,
    threads,
    data,
    aggregate,
    sort,
    each,
  ])
  // Loaded late, as the cache below is.
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof Crypto
  const hash = createHash('sha256').update(settings)
  return (ArrayBuffer.isView(array) ? hash.update(array) : hash).digest('base64')
}

/** Remembers results, and hands out copies so that no caller can change what another gets. */
export class Memo {
  #cache: LRUCache<string, Buffer> | undefined

  get(key: string): unknown {
    const bytes = this.#cache?.get(key)
    return bytes && deserialize(Buffer.from(bytes))
  }

  async set(key: string, result: unknown): Promise<void> {
    // Loaded late, since every engine thread has a pool and none of them memoizes.
    const { LRUCache } = await import('lru-cache')
    this.#cache ??= new LRUCache({ maxSize: MOST_BYTES, sizeCalculation: ({ length }) => length })
    this.#cache.set(key, serialize(result))
  }

  clear(): void {
    this.#cache = undefined
  }
}
