import { z } from 'zod'
import { replaceFile } from '../../io/output/replace-file.ts'
import { OctopusError } from '../../runtime/errors.ts'

/** A kind of JSON file that Octopus writes and that later releases must still open. */
export interface StoredFormat<Content> {
  /** The file's `format` field. */
  readonly name: string
  /** What messages call it. */
  readonly label: string
  readonly version: number
  /** Takes the files of every version so far, since a version only adds what is optional. */
  readonly schema: z.ZodType<Content>
  /** Makes the content of version 1 mean in this release what it meant then. */
  readonly fromVersion1?: (content: Content) => Content
}

const envelope = z.looseObject({ format: z.string(), version: z.int().positive() })

export function parseStored<Content>(
  format: StoredFormat<Content>,
  text: string,
  file: string,
): Content {
  const refuse = (cause: string): never => {
    throw new OctopusError('format', `Cannot open ${file}: ${cause}.`, { file })
  }
  let parsed: unknown
  try {
    parsed = JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (error) {
    refuse(`it is damaged or is not ${format.label} (${(error as Error).message})`)
  }
  const outer = envelope.safeParse(parsed).data
  if (outer?.format !== format.name) return refuse(`it is not ${format.label}`)
  const { format: _, version, ...fields } = outer
  if (version > format.version) {
    refuse(
      `it has format ${version}, from a newer Octopus, and this one reads up to format ` +
        `${format.version}. Update Octopus to use it`,
    )
  }
  const content = format.schema.safeParse(fields)
  if (!content.success) {
    return refuse(`${firstProblem(content.error)}. It is damaged, or needs a newer Octopus`)
  }
  return version === 1 && format.fromVersion1 ? format.fromVersion1(content.data) : content.data
}

/** The earlier file stays whole unless this succeeds. */
export function writeStored<Content extends object>(
  format: StoredFormat<Content>,
  content: Content,
  path: string,
): Promise<void> {
  const stored = { format: format.name, version: format.version, ...content }
  return replaceFile(path, (file) => file.writeFile(`${JSON.stringify(stored, null, 2)}\n`))
}

export function firstProblem({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length === 0 ? message : `at ${z.core.toDotPath(path)}: ${message}`
}
