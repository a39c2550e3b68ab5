export type * from '../../src-main/protocol/index.ts'
