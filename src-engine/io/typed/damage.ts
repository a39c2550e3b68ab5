import { OctopusError } from '../../runtime/errors.ts'
import type { Source } from '../read-options.ts'

/**
 * Runs a reader that is built on a library. Libraries report a damaged file with any kind of
 * error, so all but our own, a cancel and a failed system call count as damage.
 */
export async function reportingDamage<Result>(
  { name }: Source,
  format: string,
  read: () => Promise<Result>,
): Promise<Result> {
  try {
    return await read()
  } catch (error) {
    const { name: kind, message, syscall } = error as NodeJS.ErrnoException
    if (error instanceof OctopusError || syscall || /^(Abort|WorkerLost)Error$/.test(kind)) {
      throw error
    }
    throw new OctopusError(
      'format',
      `${name} cannot be read as ${format}: it is damaged, cut off, or of an unknown kind ` +
        `(${message.replace(/\.$/, '')}). Save or download it again.`,
      { file: name },
    )
  }
}
