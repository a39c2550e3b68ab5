import { z } from 'zod'
import type { Details, Overview } from '../../src-engine/queries/profile/column-profile.ts'
import { id, request } from './schemas.ts'

const columnOfView = { viewId: id, column: z.string() }

/** These wait until the engine has nothing else to do, unless the answer is known. */
export const profileRequests = {
  columnOverview: request(columnOfView).gives<Overview>(),
  columnDetails: request(columnOfView).gives<Details>(),
}
