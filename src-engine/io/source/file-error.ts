import { OctopusError } from '../../runtime/errors.ts'

const NO_ACCESS = 'may not be read. Check its permissions, or copy it somewhere you can read'
const NO_FILE = 'was not found. Check the name and the folder'
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: NO_FILE,
  ENOTDIR: NO_FILE,
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  EISDIR: 'is a folder. Choose a file inside it',
  EBUSY: 'is locked by another program. Close it there and try again',
  ENOSPC:
    'needs a temporary copy, but the disk is full. Free some space, or set TMPDIR to another disk',
}

/** Puts a failure of the system into plain words. Any other error is returned as it is. */
export function explainFileError(name: string, error: unknown): unknown {
  const { code, syscall, message } = Object(error) as NodeJS.ErrnoException
  if (!syscall || !code) return error
  return fileError(name, code, message)
}

export function fileError(name: string, code: string, message: string = code): OctopusError {
  const cause = CAUSES[code] ?? `could not be read (${message}). Check the disk and try again`
  return new OctopusError('file', `${name} ${cause}.`, { file: name })
}
