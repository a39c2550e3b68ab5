export type * from '../../../src-main/protocol/chart-requests.ts'
