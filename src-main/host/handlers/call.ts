import type { Control } from '../../../src-engine/workspace/engine/engine.ts'
import type { Workspace } from '../../../src-engine/workspace/workspace.ts'
import type { RequestInput, RequestName, RequestResult } from '../../protocol/requests.ts'
import type { Host } from '../host.ts'
import type { Platform } from '../platform.ts'

/** What a handler is given beside its checked argument. */
export interface Call {
  readonly host: Host
  readonly workspace: Workspace
  readonly platform: Platform
  /** Cancels this request, and reports its progress. */
  readonly control: Control
  readonly cancelRequest: (taskId: string) => void
}

export type Handlers = {
  readonly [Name in RequestName]: (
    input: RequestInput<Name>,
    call: Call,
  ) => RequestResult<Name> | Promise<RequestResult<Name>>
}
