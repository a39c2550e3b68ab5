// The benchmark's output: a Markdown table, and the answers that differ.
const TOLERANCE = 1e-9

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

function shown(figure, unit) {
  if (!Number.isFinite(figure)) return ''
  const digits = figure < 100 ? 1 : 0
  return `${figure.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })} ${unit}`
}

const printCells = (cells) => console.log(`| ${cells.join(' | ')} |`)

export function printHeading(engines) {
  const titles = engines.map(({ title }) => title)
  const heading =
    engines.length > 1
      ? [...titles, 'Ratio', 'Peak memory', "Best peer's", 'Ratio']
      : [...titles, 'Peak memory']
  printCells(['Work', ...heading])
  printCells(['---', ...heading.map(() => '--:')])
}

/** `results` has the reports of each engine's processes. Returns the targets that were missed. */
export function printRow(label, task, results) {
  const times = results.map((runs) => median(runs.flatMap((run) => run.times)))
  const peaks = results.map((runs) => median(runs.map((run) => run.megabytes)))
  const cells = [label, ...times.map((time) => shown(time, 'ms'))]
  if (results.length === 1) {
    printCells([...cells, shown(peaks[0], 'MB')])
    return []
  }
  const best = (figures) => Math.min(...figures.slice(1).filter(Number.isFinite))
  const [ratio, memoryRatio] = [times, peaks].map((figures) =>
    (figures[0] / best(figures) || undefined)?.toFixed(2),
  )
  printCells([...cells, ratio, shown(peaks[0], 'MB'), shown(best(peaks), 'MB'), memoryRatio])
  return [
    ratio > task.target && `${label}: ${ratio}, for at most ${task.target}`,
    memoryRatio > task.memoryTarget &&
      `${label}, peak memory: ${memoryRatio}, for at most ${task.memoryTarget}`,
  ].filter(Boolean)
}

/** Whether every engine gave the first one's answer. Prints each difference. */
export function answersAgree(label, task, engines, results) {
  const [first, ...others] = results.flatMap((runs, at) =>
    runs.at(-1)?.answer ? [{ title: engines[at].title, answer: runs.at(-1).answer }] : [],
  )
  let agree = true
  for (const { title, answer } of others) {
    for (const key of Object.keys({ ...first.answer, ...answer })) {
      const [ours, theirs] = [first.answer[key], answer[key]]
      if (ours === theirs || Math.abs(ours - theirs) <= TOLERANCE * Math.abs(ours)) continue
      if (task.unchecked?.includes(key)) continue
      console.error(`${label}: ${key} is ${ours} in ${first.title}, but ${theirs} in ${title}`)
      agree = false
    }
  }
  return agree
}
