// The inner loops of text-dictionary.ts and convert-codes.ts, which own the memory.
export { convertCodes } from './codes'
export { encodeTexts, missingCount } from './dictionary'
