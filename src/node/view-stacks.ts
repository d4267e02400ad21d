// Has an error's stack name the lines of the views. Node applies source maps only under a flag, and test runners apply
// only their own.
import { SourceMap } from 'node:module'
import { join } from 'node:path'
import type { CompiledModule } from '../plugin/unbundled/compiled.js'
import { features } from '../runtime/features.js'

type ViewMap = NonNullable<CompiledModule['map']>
export type ViewFunction = (...args: unknown[]) => unknown

/** After a view's path, it names the compiled code in a stack. */
const COMPILED = '.compiled'

const mapsByFile = new Map<string, { root: string; map: ViewMap }>()

/** Returns the file name to run a module under. */
export function nameInStacks(root: string, id: string, map: ViewMap | undefined): string {
  const file = join(root, id)
  if (map) mapsByFile.set(file, { root, map })
  features.mapStack = mapStack
  return file + COMPILED
}

/** The same function, whose errors have the views' lines. */
export function withMappedStacks(view: ViewFunction): ViewFunction {
  return (...args) => {
    try {
      const page = view(...args)
      return page instanceof Promise ? page.catch(rethrow) : page
    } catch (error) {
      return rethrow(error)
    }
  }
}

function rethrow(error: unknown): never {
  mapStack(error)
  throw error
}

function mapStack(error: unknown): void {
  let { stack } = Object(error)
  if (typeof stack !== 'string' || !stack.includes(`${COMPILED}:`)) return
  for (const [file, { root, map }] of mapsByFile) {
    const [start, ...frames] = stack.split(`${file}${COMPILED}:`)
    stack = start + frames.map((frame: string) => mapFrame(frame, file, root, map)).join('')
  }
  Reflect.set(error as object, 'stack', stack)
}

/** `frame` starts with a line and a column. */
function mapFrame(frame: string, file: string, root: string, map: ViewMap): string {
  const sourceMap = new SourceMap({ ...map, file: '', sourceRoot: '', sourcesContent: [] })
  return frame.replace(/^(\d+):(\d+)/, (_place, line: string, column: string) => {
    const entry = sourceMap.findEntry(Number(line) - 1, Number(column) - 1)
    if (!('originalSource' in entry) || entry.originalSource === undefined) return file
    return `${join(root, entry.originalSource)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
  })
}
