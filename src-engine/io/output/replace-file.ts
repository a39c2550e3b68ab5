import { randomBytes } from 'node:crypto'
import { constants, type Stats } from 'node:fs'
import fs, { type FileHandle } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { OctopusError } from '../../runtime/errors.ts'
import { patiently } from './patiently.ts'

/** Leaves room in a name of 255 bytes for the ending, even if every character takes four. */
const NAME_CHARACTERS = 50

const NOT_ALLOWED = 'writing there is not allowed. Choose another place, or check its permissions'
const NOT_A_FOLDER = 'a part of its path is a file, not a folder. Choose another place'
const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another disk',
  EFBIG: 'the file would be larger than is allowed there. Write fewer rows, or choose another disk',
  EACCES: NOT_ALLOWED,
  EPERM: `${NOT_ALLOWED}, or close it in other programs`,
  EROFS: 'the disk is read-only. Choose another place',
  EISDIR: 'it is a folder. Give the name of a file',
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  EBUSY: 'another program has it open. Close it there and try again',
}

/**
 * Lets `fill` write a new file that takes the place of `path` only once it is complete. Whatever
 * stops it, the earlier file stays whole.
 */
export async function replaceFile(
  path: string,
  fill: (file: FileHandle) => Promise<void>,
): Promise<void> {
  try {
    const earlier = await fs.stat(path).catch(() => undefined)
    // A pipe or a device has no content to keep, and must not be replaced. A folder fails here.
    if (earlier && !earlier.isFile()) await withFile(await fs.open(path, 'w'), fill)
    else await writeAndRename(earlier ? await fs.realpath(path) : resolve(path), earlier, fill)
  } catch (error) {
    throw explain(error, path)
  }
}

/** Writes every byte, where one call may write only some. */
export async function writeChunks(file: FileHandle, chunks: readonly Uint8Array[]): Promise<void> {
  let { bytesWritten } = await file.writev([...chunks])
  for (const chunk of chunks) {
    if (bytesWritten < chunk.length) await file.writeFile(chunk.subarray(bytesWritten))
    bytesWritten = Math.max(0, bytesWritten - chunk.length)
  }
}

async function writeAndRename(
  target: string,
  earlier: Stats | undefined,
  fill: (file: FileHandle) => Promise<void>,
): Promise<void> {
  if (earlier) await fs.access(target, constants.W_OK)
  else await makeFolder(dirname(target))
  const stem = [...basename(target)].slice(0, NAME_CHARACTERS).join('')
  const temporary = join(dirname(target), `${stem}.${randomBytes(4).toString('hex')}.partial`)
  const handle = await fs.open(temporary, 'wx', earlier ? 0o600 : 0o666)
  try {
    await withFile(handle, async (file) => {
      await fill(file)
      if (!earlier) return
      // Only some users may give a file away, and some file systems have no owners or modes.
      await file.chown(earlier.uid, earlier.gid).catch(() => {})
      await file.chmod(earlier.mode & 0o777).catch(() => {})
      // Otherwise a power cut could keep the new name but lose the content, and with it both files.
      await file.datasync()
    })
    await patiently(() => fs.rename(temporary, target))
  } catch (error) {
    await patiently(() => fs.rm(temporary, { force: true })).catch(() => {})
    throw error
  }
}

/** On Windows, a recursive `mkdir` of a drive's root throws although it is there. */
async function makeFolder(path: string): Promise<void> {
  const found = await fs.stat(path).catch(() => undefined)
  if (!found?.isDirectory()) await fs.mkdir(path, { recursive: true })
}

async function withFile(file: FileHandle, use: (file: FileHandle) => Promise<void>): Promise<void> {
  try {
    await use(file)
  } finally {
    await file.close()
  }
}

function explain(error: unknown, file: string): unknown {
  const { code = '', syscall, message } = error as NodeJS.ErrnoException
  if (error instanceof OctopusError) {
    return new OctopusError(error.code, `Cannot write ${file}. ${message}`, { file })
  }
  if (syscall === undefined) return error
  return new OctopusError('file', `Cannot write ${file}: ${CAUSES[code] ?? message}.`, { file })
}
