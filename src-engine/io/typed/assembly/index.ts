// The inner loops of the Parquet and Arrow code, which owns the memory. A loop may read and write up
// to 64 bytes past the end of a block. It trusts no byte of a file to keep it inside one.
export { checksum, CHECKSUM_WORK_BYTES, prepareChecksum } from './checksum'
export { deltaCount, unpackDelta } from './delta'
export { readHybrid, startBits, startHybrid } from './hybrid'
export { countUp, joinLists, namedBytes, quotedBytes, quoteTexts } from './lists'
export { unpackLz4 } from './lz4'
export { cutTimes, instantsOf96, narrowWide, scale, widenFloats, widenIntegers } from './numbers'
export {
  compact,
  countEqual,
  fillWords,
  gather,
  maskLevels,
  spreadNumbers,
  spreadWords,
  greatestWord,
  spreadEnds,
  toWords,
  transpose,
} from './rows'
export { packSnappy, SNAPPY_WORK_BYTES, unpackSnappy } from './snappy'
export {
  dropMissingNumbers,
  listTexts,
  numberCodes,
  packBits,
  storeIntegers,
  storeTexts,
} from './store'
export { readLongDecimals, readPaddedDecimals } from './decimals'
export { spellBytes, spellClocks, spellIntegers, spellUuids } from './spell'
export {
  joinPrefixed,
  joinRanges,
  joinSized,
  joinViews,
  startsAreWhole,
  sumLengths,
  viewBytes,
} from './texts'
export { unpackZstd } from './zstd/frame'
export { ZSTD_WORK_BYTES } from './zstd/work'
