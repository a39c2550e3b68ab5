// The peak resident size during a task.
import { readFileSync, writeFileSync } from 'node:fs'

let childMegabytes = 0

/** Only Linux can forget a peak. Elsewhere a task's peak includes all that went before. */
export function resetPeak() {
  childMegabytes = 0
  if (process.platform === 'linux') writeFileSync('/proc/self/clear_refs', '5')
}

/** For work that ran in a process of its own. */
export function noteChildPeak(megabytes) {
  childMegabytes = megabytes
}

export function peakMegabytes() {
  if (childMegabytes > 0) return childMegabytes
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024
  return /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1] / 1024
}
