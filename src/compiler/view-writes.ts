// A template can replace a helper too, through `controller`. See link/reassignments.ts for why that matters.
//
//   <% controller.helpers.label = other %>      every name may be replaced
//   <% controller.currentUser = other %>        the exposed names may be
//   <%= controller.params.id %>                 none
import type { ViewEntry, ViewIndex } from './template/link/view-index.js'
import type { Use } from './template/template.js'

type Replaceable = 'every name' | 'exposed names' | 'none'

function replaceableBy(uses: Use[]): Replaceable {
  const readings = uses.filter(({ name, kind }) => name === 'controller' && kind !== 'typeof').map((use) => use.reading)
  if (readings.some((reading) => reading?.as === 'object' && reading.property === 'helpers')) return 'every name'
  return readings.includes(undefined) ? 'exposed names' : 'none'
}

/** What the project's templates may replace. After an edit it reads only that template and its includes again. */
export class ViewWrites {
  readonly #indexOf: () => ViewIndex
  readonly #byFile = new Map<string, Replaceable>()
  readonly #edited = new Set<string>()
  #replaceable: Replaceable | undefined

  constructor(indexOf: () => ViewIndex) {
    this.#indexOf = indexOf
  }

  invalidate(file: string): void {
    this.#edited.add(file)
    this.#replaceable = undefined
  }

  get replaceable(): Replaceable {
    this.#replaceable ??= this.#update()
    return this.#replaceable
  }

  #update(): Replaceable {
    const index = this.#indexOf()
    for (const entry of this.#unread(index)) {
      this.#byFile.set(entry.file, replaceableBy(index.templateOf(entry)?.uses ?? []))
    }
    this.#edited.clear()
    const found = new Set(this.#byFile.values())
    return found.has('every name') ? 'every name' : found.has('exposed names') ? 'exposed names' : 'none'
  }

  #unread(index: ViewIndex): Iterable<ViewEntry> {
    const edited = [...this.#edited]
    const areKnown = this.#byFile.size > 0 && edited.every((file) => this.#byFile.has(file))
    return areKnown ? edited.flatMap((file) => [...index.reachedFrom(index.entryOf(file))]) : index.templates()
  }
}
