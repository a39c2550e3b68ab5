import { WasmHost } from '../../runtime/wasm.ts'
import { wasmBytes } from './wasm.generated.js'

/** Takes addresses, sizes and flags. A flag comes back as 0 or 1. */
type Loop = (...inputs: (number | boolean)[]) => number

type LoopName =
  | 'checksum'
  | 'prepareChecksum'
  | 'unpackLz4'
  | 'unpackSnappy'
  | 'unpackZstd'
  | 'deltaCount'
  | 'unpackDelta'
  | 'readHybrid'
  | 'startBits'
  | 'startHybrid'
  | 'cutTimes'
  | 'instantsOf96'
  | 'narrowWide'
  | 'scale'
  | 'widenFloats'
  | 'widenIntegers'
  | 'compact'
  | 'countEqual'
  | 'fillWords'
  | 'gather'
  | 'maskLevels'
  | 'spreadNumbers'
  | 'spreadWords'
  | 'greatestWord'
  | 'spreadEnds'
  | 'toWords'
  | 'transpose'
  | 'packSnappy'
  | 'dropMissingNumbers'
  | 'listTexts'
  | 'numberCodes'
  | 'packBits'
  | 'storeIntegers'
  | 'storeTexts'
  | 'spellIntegers'
  | 'spellUuids'
  | 'spellClocks'
  | 'spellBytes'
  | 'readPaddedDecimals'
  | 'readLongDecimals'
  | 'joinPrefixed'
  | 'joinRanges'
  | 'joinSized'
  | 'joinViews'
  | 'startsAreWhole'
  | 'sumLengths'
  | 'viewBytes'
  | 'countUp'
  | 'joinLists'
  | 'namedBytes'
  | 'quotedBytes'
  | 'quoteTexts'

/** Described in ./assembly. */
export interface Loops extends Readonly<Record<LoopName, Loop>> {
  readonly CHECKSUM_WORK_BYTES: { readonly value: number }
  readonly SNAPPY_WORK_BYTES: { readonly value: number }
  readonly ZSTD_WORK_BYTES: { readonly value: number }
}

export const loopsHost: WasmHost<Loops> = new WasmHost(wasmBytes)
