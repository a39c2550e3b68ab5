import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { requireInteger } from '../locks/words.ts'
import { segmentFolder } from './folder.ts'

const NAME = /^\w[\w.-]{0,119}$/
/** A segment has a second name, its deed, which tells whose it is: `process id~random~name`. */
const DEED = /^(\d+)~\w+~(.+)$/
/** Node reads and writes less than 2 GiB in one call. */
const MOST_BYTES_AT_ONCE = 2 ** 30

const owned = new Set<Segment>()
/** By deed, the paths of closed segments that could not be removed yet. */
const held = new Map<string, string>()
const closeOwned = (): void => owned.forEach((segment) => segment.close())

/**
 * Named bytes that any process of the same user can attach. It is a file, in memory on Linux, so
 * other languages can map it. Node cannot, and copies on each read and write.
 */
export class Segment {
  readonly name: string
  readonly path: string
  /** Only the creator has it. */
  readonly #deed: string | undefined
  #descriptor: number | undefined

  private constructor(name: string, path: string, descriptor: number, deed?: string) {
    this.name = name
    this.path = path
    this.#descriptor = descriptor
    this.#deed = deed
  }

  static generateId(): string {
    return randomBytes(12).toString('hex')
  }

  /** `size` zero bytes, until `close` or the end of this process. Throws if the name is in use. */
  static create(name: string, size: number): Segment {
    requireInteger('size', size, 0, Number.MAX_SAFE_INTEGER)
    const path = pathOf(name)
    for (const [earlier, named] of held) remove(earlier, named)
    if (fs.existsSync(path)) Segment.removeLeftovers()
    const deed = join(dirname(path), `${process.pid}~${Segment.generateId()}~${name}`)
    const descriptor = fs.openSync(deed, 'wx+', 0o600)
    try {
      fs.ftruncateSync(descriptor, size)
      fs.linkSync(deed, path)
    } catch (cause) {
      fs.closeSync(descriptor)
      fs.unlinkSync(deed)
      if (codeOf(cause) !== 'EEXIST') throw cause
      throw new Error(`A segment named "${name}" exists already.`, { cause })
    }
    const segment = new Segment(name, path, descriptor, deed)
    if (owned.size === 0) process.on('exit', closeOwned)
    owned.add(segment)
    return segment
  }

  static attach(name: string): Segment {
    const path = pathOf(name)
    try {
      return new Segment(name, path, fs.openSync(path, 'r+'))
    } catch (cause) {
      if (codeOf(cause) !== 'ENOENT') throw cause
      throw new Error(`There is no segment named "${name}".`, { cause })
    }
  }

  /** Removes the segments whose creators have died, and returns their names. */
  static removeLeftovers(): string[] {
    const folder = segmentFolder()
    return fs.readdirSync(folder).flatMap((file) => {
      const [, owner, name] = DEED.exec(file) ?? []
      if (name === undefined || isRunning(Number(owner))) return []
      return remove(join(folder, file), join(folder, name)) ? [name] : []
    })
  }

  get size(): number {
    return fs.fstatSync(this.#open()).size
  }

  /** `read` and `write` as a property. */
  get data(): string {
    return this.read()
  }

  set data(text: string) {
    this.write(text)
  }

  /** The same for bytes. It is a copy, so changing it changes nothing until it is assigned. */
  get buffer(): Buffer {
    return this.readBuffer()
  }

  set buffer(bytes: ArrayBufferView) {
    this.write(bytes)
  }

  /** Text gets a zero byte after it, if there is room. Throws if the data does not fit. */
  write(data: string | ArrayBufferView, offset: number = 0): void {
    const { size } = this
    requireInteger('offset', offset, 0, size)
    let bytes = bytesOf(data)
    if (offset + bytes.length > size) {
      throw new RangeError(`${bytes.length} bytes at ${offset} do not fit a segment of ${size}.`)
    }
    if (typeof data === 'string') bytes = bytesOf(`${data}\0`).subarray(0, size - offset)
    writeAll(this.#open(), bytes, offset)
  }

  /** The text up to the first zero byte. */
  read(): string {
    const bytes = this.readBuffer()
    const end = bytes.indexOf(0)
    return bytes.toString('utf8', 0, end < 0 ? bytes.length : end)
  }

  readBuffer(offset: number = 0, length: number = this.size - offset): Buffer {
    requireInteger('offset', offset, 0, this.size)
    requireInteger('length', length, 0, this.size - offset)
    const bytes = Buffer.alloc(length)
    for (let done = 0; done < length;) {
      const wanted = Math.min(length - done, MOST_BYTES_AT_ONCE)
      const count = fs.readSync(this.#open(), bytes, done, wanted, offset + done)
      if (count === 0) throw new Error(`The segment "${this.name}" shrank while it was read.`)
      done += count
    }
    return bytes
  }

  /** The creator's call also removes the name. Those who have attached keep the bytes. */
  close(): void {
    if (this.#descriptor === undefined) return
    if (this.#deed) remove(this.#deed, this.path)
    // The last close frees the memory, which takes long enough to be left to the background.
    fs.close(this.#descriptor, () => {})
    this.#descriptor = undefined
    if (owned.delete(this) && owned.size === 0) process.off('exit', closeOwned)
  }

  #open(): number {
    if (this.#descriptor === undefined) throw new Error(`The segment "${this.name}" is closed.`)
    return this.#descriptor
  }
}

export function bytesOf(data: string | ArrayBufferView): Buffer {
  if (typeof data === 'string') return Buffer.from(data)
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength)
}

function writeAll(descriptor: number, bytes: Buffer, offset: number): void {
  for (let done = 0; done < bytes.length;) {
    const count = Math.min(bytes.length - done, MOST_BYTES_AT_ONCE)
    done += fs.writeSync(descriptor, bytes, done, count, offset + done)
  }
}

function pathOf(name: string): string {
  if (typeof name !== 'string' || !NAME.test(name)) {
    throw new RangeError(
      `A segment's name is up to 120 letters, digits, _, . and -, not "${name}".`,
    )
  }
  return join(segmentFolder(), name)
}

/**
 * Leaves the name alone if it has since passed to another segment. Windows removes no file that a
 * program has open or mapped. Its deed then stays, so that a later try, or a later process, finds it.
 */
function remove(deed: string, path: string): boolean {
  try {
    const [own, named] = [deed, path].map(
      (file) => fs.statSync(file, { bigint: true, throwIfNoEntry: false })?.ino,
    )
    const same = own !== undefined && own === named
    if (same) fs.rmSync(path, { force: true })
    fs.rmSync(deed, { force: true })
    held.delete(deed)
    return same
  } catch (error) {
    if (!['EBUSY', 'EPERM', 'EACCES'].includes(codeOf(error) ?? '')) throw error
    held.set(deed, path)
    return false
  }
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0)
  } catch (error) {
    return codeOf(error) !== 'ESRCH'
  }
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code
}
