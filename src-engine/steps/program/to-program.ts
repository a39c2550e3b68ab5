import { join } from 'node:path'
import type { Execution } from '../../runtime/execution.ts'
import { planPipeline, type Pipeline, type Plan, type Script } from '../pipeline.ts'
import { call, literal } from './literal.ts'
import { statements } from './statements.ts'

/** An ES module that leaves the pipeline's table in `df`, and shows it. */
export function pipelineToProgram(pipeline: Pipeline, execution: Execution): Script {
  const frames = new Map<Plan, string>()
  const paragraphs = ["import { Octopus } from 'octopus-explorer'"]

  function write(part: Plan): string {
    if (frames.has(part)) return frames.get(part)!
    const frame = frames.size === 0 ? 'df' : `df${frames.size + 1}`
    frames.set(part, frame)
    const { path, files, overrides } = part.source
    const location = files?.map((file) => join(path, file)) ?? path
    const options = literal(overrides) === '{}' ? [] : [overrides]
    const lines = [`let ${frame} = await ${call('Octopus', 'read', location, ...options)}`]
    for (const stage of part.stages) {
      const other = stage.other && write(stage.other)
      lines.push(
        `// ${stage.title}`,
        ...stage.operations.flatMap((each) => statements({ ...each, frame, other })),
      )
    }
    paragraphs.push(lines.join('\n'))
    return frame
  }

  write(planPipeline(pipeline, execution))
  return { text: `${paragraphs.join('\n\n')}\n\ndf.show()\n`, notes: [] }
}
