export { OctopusError, type ErrorCode } from './runtime/errors.ts'
