// Has an error's stack name the lines of the views. Node applies source maps only under a flag, and test runners apply
// only their own.
import { SourceMap } from 'node:module'
import { join } from 'node:path'
import type { CompiledModule } from '../plugin/unbundled/compiled.js'

type ViewMap = NonNullable<CompiledModule['map']>

/** After a view's path, it names the compiled code in a stack. */
const COMPILED = '.compiled'

export class ViewStacks {
  readonly #root: string
  readonly #maps = new Map<string, ViewMap>()

  constructor(root: string) {
    this.#root = root
  }

  /** Returns the file name to run the module under. */
  add(id: string, map: ViewMap | undefined): string {
    const file = join(this.#root, id)
    if (map) this.#maps.set(file, map)
    return file + COMPILED
  }

  /** The same function, whose errors have the views' lines. */
  mapping(view: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
    return (...args) => {
      try {
        const page = view(...args)
        return page instanceof Promise ? page.catch((error: unknown) => Promise.reject(this.#mapped(error))) : page
      } catch (error) {
        throw this.#mapped(error)
      }
    }
  }

  #mapped(error: unknown): unknown {
    let { stack } = Object(error)
    if (typeof stack !== 'string' || !stack.includes(`${COMPILED}:`)) return error
    for (const [file, map] of this.#maps) {
      const [start, ...frames] = stack.split(`${file}${COMPILED}:`)
      stack = start + frames.map((frame: string) => this.#mapFrame(frame, file, map)).join('')
    }
    Reflect.set(error as object, 'stack', stack)
    return error
  }

  /** `frame` starts with a line and a column. */
  #mapFrame(frame: string, file: string, map: ViewMap): string {
    const sourceMap = new SourceMap({ ...map, file: '', sourceRoot: '', sourcesContent: [] })
    return frame.replace(/^(\d+):(\d+)/, (_place, line: string, column: string) => {
      const entry = sourceMap.findEntry(Number(line) - 1, Number(column) - 1)
      if (!('originalSource' in entry) || entry.originalSource === undefined) return file
      return `${join(this.#root, entry.originalSource)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
    })
  }
}
