// What the text of a function shows of its first argument: whether that is a list or a number.

export type Each = 'element' | 'part'

const COMMENTS_AND_TEXTS = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g
/** Up to the first parameter's name, or the bracket with which it is taken apart. */
const HEAD = /^(?:async\s+)?([\p{ID_Continue}$]+)\s*(?==>)|^[^(]*\(\s*([\p{ID_Continue}$]+|[[{])?/u
/** Stands for each use of the parameter in the patterns below. */
const USE = '§'
const NUMBER_METHOD = String.raw`\s*\??\.\s*to(?:Fixed|Precision|Exponential|String\(\s*\d)`

const AS_LIST = [
  String.raw`§(?!${NUMBER_METHOD})\s*(?:\[|\??\.(?!\d)(?!\s*(?:toString|toLocaleString|valueOf)\b))`,
  String.raw`(?:\.\.\.|\bof|[\]}]\s*=)\s*§`,
  String.raw`(?:\bnew\s+\w+(?:Array|Set)|\bAtomics\.\w+|\.from)\s*\(\s*§\s*[,)]`,
]
const AS_NUMBER = [
  `§${NUMBER_METHOD}`,
  String.raw`§\s*(?:[-+*/%^<>]|&(?!&)|\|(?!\|)|[=!]==?(?!=|\s*(?:null|undefined)\b))`,
  String.raw`(?:[-+*/%^<~]|(?<!=)>|(?<!&)&|(?<!\|)\||[<>]=|(?<!(?:null|undefined)\s*[=!]?)[=!]==?)\s*§`,
  String.raw`(?:\bswitch|\b(?:Math|Number)\.\w+|\.(?:has|get|includes|indexOf))\s*\(\s*§\s*[,)]`,
  String.raw`[\w$)\]]\[\s*§\s*\]`,
]
/** A list is always true, so a test says "number", unless it only guards a call. */
const AS_TRUTH = [
  String.raw`§\s*(?:\?|&&|\|\|)`,
  String.raw`(?:!|\btypeof|\b(?:if|Boolean)\s*\()\s*§`,
]
const PASSED_ON = [String.raw`(?:(?<!\b(?:if|Boolean)\s*)\(|,)\s*§\s*[,)]`]

const shows = (body: string, patterns: readonly string[]): boolean =>
  patterns.some((pattern) => new RegExp(pattern).test(body))

/** `undefined` if the text does not tell, as when the argument is only handed to another function. */
export function argumentUse(source: string): Each | undefined {
  const { name, body } = usesIn(source)
  if (name === undefined) return undefined
  if (name === '[' || name === '{') return 'part'
  if (shows(body, AS_LIST)) return 'part'
  // An inner function or variable of the same name hides the parameter.
  if (
    /§\s*(?:(?:,[^()]*)?\)\s*)?=>|\b(?:let|const|var)\s+§|\bfunction\b[^()]*\([^()]*§/.test(body)
  ) {
    return undefined
  }
  const isTested = shows(body, AS_TRUTH) && !shows(body, PASSED_ON)
  return isTested || shows(body, AS_NUMBER) ? 'element' : undefined
}

/**
 * For a plain array, unless it holds only numbers. Texts, objects and lists can be indexed too, so
 * only a property that just one of the two has can tell. Throws where a guess could be wrong.
 */
export function argumentUseOn(source: string, array: readonly unknown[]): Each | undefined {
  const { name, body } = usesIn(source)
  const keys = Array.from(body.matchAll(/§\s*\??\.\s*([\p{ID_Continue}$]+)/gu), ([, key]) => key)
  const isTakenApart = name === '{' && !/^[^}]*\b(?:length|\d+)\b/.test(body)
  if (array.length === 0)
    return isTakenApart || keys.some((key) => !(key in array)) ? 'element' : undefined
  if (array.every((element) => typeof element === 'number' || typeof element === 'bigint'))
    return undefined
  const onElements = (key: string): boolean => array.some((element) => key in Object(element))
  const ofPart = keys.some((key) => key in array && !onElements(key))
  const ofElement = keys.some((key) => !(key in array) && onElements(key))
  if (ofPart && !ofElement) return 'part'
  if (!ofPart && (ofElement || isTakenApart || argumentUse(source) === 'element')) return 'element'
  return refuseToGuess()
}

export function refuseToGuess(): never {
  throw new TypeError(
    "pool.map cannot tell whether this function takes an element or a part. Pass { each: 'element' } or { each: 'part' }.",
  )
}

/** The first parameter's name or opening bracket, and the text after it with each use marked. */
function usesIn(source: string): { readonly name?: string; readonly body: string } {
  const code = source.replace(COMMENTS_AND_TEXTS, (found) => (found[0] === '/' ? ' ' : "''"))
  const head = HEAD.exec(code)
  const name = head?.[1] ?? head?.[2]
  const body = code
    .slice(head?.[0].length)
    .replace(/(?<![^.]\.|[\p{ID_Continue}$])[\p{ID_Continue}$]+/gu, (word) =>
      word === name ? USE : word,
    )
  return { name, body }
}
