// What some tests need of the system. Where it is lacking, they are skipped.
import { existsSync } from 'node:fs'

/** A shell, named pipes, signals that can be caught, modes, and links that anyone may make. */
export const isPosix = process.platform !== 'win32'
/** Linux answers every write to this device with ENOSPC. */
export const FULL_DISK = existsSync('/dev/full') ? '/dev/full' : undefined
