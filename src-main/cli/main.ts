#!/usr/bin/env node
import { CommanderError } from 'commander'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { createProgram } from './program.ts'
import { restartIfCramped } from './restart.ts'
import { DONE, FAILED, NOT_AS_EXPECTED, WRONG_CALL } from './status.ts'
import { report } from './terminal.ts'

function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE'
}

/** Says what went wrong, unless that was done already, and gives the exit status. */
function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : WRONG_CALL
  // The reader, such as `head`, has all that it wants.
  if (isClosedPipe(error)) return Number(process.exitCode ?? DONE)
  if (error instanceof OctopusError) {
    report(`error: ${error.message}`)
    if (error.code === 'check') return NOT_AS_EXPECTED
    return error.code === 'argument' ? WRONG_CALL : FAILED
  }
  const { syscall, message, stack } = error as NodeJS.ErrnoException
  report(`error: ${syscall ? message : `This is a fault in Octopus. ${stack}`}`)
  return FAILED
}

// A failed write is handled where it is awaited, and there is nowhere to report a failed report.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

// Not awaited: a chunk that is loaded later may import this one, and would wait for it forever.
if (!restartIfCramped())
  createProgram()
    .parseAsync()
    .catch((error: unknown) => (process.exitCode = statusOf(error)))
