// The inner loops of the files in the folder above, which own the memory.
export { convertCodes, mapCodes, spaceCodes } from './codes'
export { batchRoom, encodeTexts, missingCount } from './dictionary'
export { orderStackBytes, orderTexts } from './order'
export { encode, findMisfit, measure } from './pack'
export { listRuns, listSpans, runList } from './spans'
