/**
 * Keeps jobs of one task from reaching the engine thread, so that a test can look at the window in
 * the middle of work that would be over too soon. Previews of a file still pass. With `crash` each
 * such job ends the thread instead. Returns the function that lets the jobs through.
 */
export async function obstruct({ electron }, task, { crash = false } = {}) {
  await electron.evaluate(
    (_, wanted) => {
      const { prototype } = process.mainModule.require('node:worker_threads').Worker
      const { postMessage } = prototype
      const held = []
      prototype.postMessage = function (message, ...rest) {
        const send = () => postMessage.call(this, message, ...rest)
        if (message?.task !== wanted.task || message.input.previewRows) send()
        else if (wanted.crash) void this.terminate()
        else held.push(send)
      }
      globalThis.endObstruction = () => {
        prototype.postMessage = postMessage
        for (const send of held) send()
      }
    },
    { task, crash },
  )
  return () => electron.evaluate(() => globalThis.endObstruction())
}
