import type { WasmMemory } from '../../runtime/wasm-memory.ts'
import { WasmHost } from '../../runtime/wasm.ts'
import { printAscii } from './byte-buffer.ts'
import { wasmBytes } from './wasm.generated.js'

/** What assembly/index.ts exports. Every argument that is not a count is an address. */
export interface Machine {
  readonly powers: { readonly value: number }
  printNumber(at: number, value: number): number
  printDate(at: number, value: number, between: number, after: number): number
  printValues(...places: [...FieldArguments, between: number, after: number]): number
  readonly spanFacts: { readonly value: number }
  measureSpans(spans: number, most: number, mostBytes: number): void
  printTexts(
    ...places: [
      ...FieldArguments,
      texts: number,
      size: number,
      shift: number,
      rules: number,
      guards: number,
    ]
  ): number
  joinRows(
    at: number,
    starts: number,
    rows: number,
    stride: number,
    blankLength: number,
    blank: number,
  ): number
}

type FieldArguments = [
  at: number,
  input: number,
  count: number,
  starts: number,
  stride: number,
  fixed: number,
]

const LEAST_POWER = -292
const POWER_COUNT = 617

export const host: WasmHost<Machine> = new WasmHost(wasmBytes, {
  imports: { date: { printDistantDay }, number: { printExactly }, text: { holdsLetter } },
  lasting: true,
})

/** This thread's machine, once `prepareMachine` has run. */
export let machine: Machine
let memory: WasmMemory

export function prepareMachine(): void {
  if (machine) return
  const room = host.reserve(0)
  machine = room.wasm
  memory = room.memory
  const powers = new BigUint64Array(memory.buffer, machine.powers.value, 2 * POWER_COUNT)
  for (let i = 0; i < POWER_COUNT; i++) {
    const bits = leadingBits(LEAST_POWER + i)
    powers[2 * i] = bits >> 64n
    powers[2 * i + 1] = bits
  }
}

/** The first 128 bits of a power of ten. */
function leadingBits(exponent: number): bigint {
  const power = 10n ** BigInt(Math.abs(exponent))
  const shift = BigInt(127 - Math.floor(exponent * Math.log2(10)))
  return exponent < 0 ? (1n << shift) / power : power << shift
}

function printExactly(at: number, size: number): number {
  const text = size > Number.MAX_SAFE_INTEGER ? size.toExponential() : String(size)
  return printAscii(memory.view, at, text)
}

function printDistantDay(at: number, time: number): number {
  return printAscii(memory.view, at, new Date(time).toISOString().split('T')[0])
}

function holdsLetter(start: number, end: number): boolean {
  return /\p{L}/u.test(memory.bytes.toString('utf8', start, end))
}
