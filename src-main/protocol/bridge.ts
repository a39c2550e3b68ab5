import type { Failure } from '../../src-engine/queries/failure.ts'
import type { EventName, Events } from './events.ts'
import type { Opened, RequestArguments, RequestName, RequestResult } from './requests.ts'

/** Failures are values, because an error that is thrown across the bridge loses its fields. */
export type Reply<Result> =
  | { readonly ok: true; readonly value: Result }
  | { readonly ok: false; readonly error: Failure }

/** `window.octopus`. `DroppedFile` is the DOM's `File`. */
export interface Bridge<DroppedFile> {
  /** A browser has no native menus, and keeps shortcuts such as Ctrl+W for itself. */
  readonly host: 'desktop' | 'browser'
  /** A `taskId` of your choosing lets you follow the request's progress and cancel it. */
  request<Name extends RequestName>(
    name: Name,
    input: RequestArguments<Name>,
    taskId?: string,
  ): Promise<Reply<RequestResult<Name>>>
  /** Returns the function that stops listening. */
  on<Name extends EventName>(name: Name, listener: (event: Events[Name]) => void): () => void
  openDropped(files: readonly DroppedFile[]): Promise<Reply<Opened>>
  writeClipboard(text: string): Promise<void>
}
