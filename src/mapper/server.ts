import type { Readable, Writable } from 'node:stream'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import type { MappedProject } from './mapped-project.js'
import { EMPTY_MODULE, type OpenProjectParams, type TransformParams } from './protocol.js'

/** Answers TypeScript's requests until it hangs up. */
export function serve(input: Readable, output: Writable, onClose: () => void): void {
  const connection = createMessageConnection(input, output)
  /** By config and options. TypeScript closes and opens a project at each change, and what is parsed outlives that. */
  const projects = new Map<string, MappedProject>()
  const byHandle = new Map<string, MappedProject>()

  // One at a time, since loading a bundler's config changes the current folder.
  let queue: Promise<unknown> = Promise.resolve()
  const answer = <Params>(method: string, handle: (params: Params) => unknown): void => {
    connection.onRequest(method, (params: Params) => {
      const result = queue.then(() => handle(params))
      queue = result.catch(() => {})
      return result
    })
  }

  answer('initialize', () => ({ positionEncoding: 'utf-16', diagnosticSource: 'view-helpers' }))
  answer('openProject', async ({ configFileName, projectHandle, options }: OpenProjectParams) => {
    // TypeScript waits only five seconds for `initialize`, and on a busy machine the compiler takes longer to load.
    const { MappedProject } = await import('./mapped-project.js')
    const key = JSON.stringify([configFileName, options])
    const project = projects.get(key) ?? new MappedProject(configFileName, options)
    projects.set(key, project)
    byHandle.set(projectHandle, project)
    return project.open()
  })
  answer('closeProject', ({ projectHandle }: Pick<OpenProjectParams, 'projectHandle'>) => {
    byHandle.get(projectHandle)?.close()
    byHandle.delete(projectHandle)
    return null
  })
  answer('transform', ({ projectHandle, fileName, content }: TransformParams) => {
    return byHandle.get(projectHandle)?.transform(fileName, content) ?? EMPTY_MODULE
  })
  connection.onClose(onClose)
  connection.listen()
}
