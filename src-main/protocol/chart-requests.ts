import { z } from 'zod'
import type { Chart } from '../../src-engine/queries/chart/chart-data.ts'
import { chartSchema } from '../../src-engine/queries/chart/spec.ts'
import { id, request } from './schemas.ts'

export type * from '../../src-engine/queries/chart/chart-data.ts'
export type * from '../../src-engine/queries/chart/spec.ts'

/** Fits in one message of the browser form. */
const MOST_CHARACTERS = 6_000_000
/** The first bytes of every PNG file, in base 64. */
const PNG_START = 'iVBORw0KGg'

const picture = z.discriminatedUnion('format', [
  z.strictObject({
    format: z.literal('svg'),
    content: z.string().max(MOST_CHARACTERS).startsWith('<svg '),
  }),
  z.strictObject({
    format: z.literal('png'),
    content: z.base64().max(MOST_CHARACTERS).startsWith(PNG_START),
  }),
])

export type Picture = z.infer<typeof picture>

export const chartRequests = {
  computeChart: request({ viewId: id, spec: chartSchema }).gives<Chart>(),
  /** Asks where to save, and gives the file's name, or null if the dialog is dismissed. */
  saveChart: request({ tabId: id, picture }).gives<{ readonly name: string } | null>(),
}
