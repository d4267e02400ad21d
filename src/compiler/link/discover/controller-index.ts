// The controllers that have been found so far, by file and by ancestor. It grows as the bundler shows more files.
import { isScript } from '../../../names.js'
import { rewrites } from '../../applications.js'
import type { Evaluator } from '../../evaluate/evaluator.js'
import type { CompilerOptions, Host } from '../../host.js'
import type { Script } from '../../read/script.js'
import type { Scripts } from '../../read/scripts.js'
import type { LinkedController, Linker } from '../linker.js'
import { lineageOf } from '../lookup.js'
import { candidatesIn, linkCandidate, linkExpression, mayDefineControllers } from './candidates.js'
import type { MixinUse } from './mixins.js'

/** A search of the project takes a larger file for a bundle, and skips it. */
const MAX_SEARCHED_LENGTH = 200_000

export interface IndexContext {
  options: CompilerOptions
  host: Host
  scripts: Scripts
  evaluator: Evaluator
  linker: Linker
  controllerFiles: ReadonlyMap<string, string>
}

export class ControllerIndex {
  readonly #context: IndexContext
  readonly #discovered = new Map<Script, Promise<void>>()
  readonly #searched = new Map<string, Promise<void>>()
  /** By the file that has to be rewritten for them: a mixin's is the one with the call. */
  readonly #byScript = new Map<Script, Set<LinkedController>>()
  readonly #descendants = new Map<LinkedController, Set<LinkedController>>()
  readonly #withUnfollowedMixins = new Set<Script>()

  constructor(context: IndexContext) {
    this.#context = context
  }

  /** The controllers that a file has to be rewritten for. */
  async in(script: Script): Promise<LinkedController[]> {
    if (!this.#discovered.has(script)) this.#discovered.set(script, this.#discover(script))
    await this.#discovered.get(script)
    return [...(this.#byScript.get(script) ?? [])]
  }

  /** Whether a file is known to have any. It reads nothing. */
  hasAnyIn(file: string): boolean {
    const { scripts } = this.#context
    return scripts.has(file) && this.#byScript.has(scripts.get(file) as Script)
  }

  /** Whether a file uses a mixin of its own in a way that only the run time can follow. Call `in` first. */
  hasUnfollowedMixin(script: Script): boolean {
    return this.#withUnfollowedMixins.has(script)
  }

  /** A class and those of its descendants that have been found. */
  withDescendants(controller: LinkedController): LinkedController[] {
    return [controller, ...(this.#descendants.get(controller) ?? [])]
  }

  /** Reads every file of the project, or those that hold `text`, since a subclass may be anywhere. It is slow. */
  discoverAll(text = ''): Promise<void> {
    const search = this.#searched.get(text) ?? this.#discoverMentioning(text)
    this.#searched.set(text, search)
    return search
  }

  /** The project's files that hold `text` and pass `test`, each parsed when it is asked for. It is slow. */
  *scriptsMentioning(text: string, test?: (file: string, code: string) => boolean): Generator<Script> {
    const { options, host, scripts } = this.#context
    for (const path of host.listFiles(options.root).filter(isScript)) {
      const file = host.realPath(`${options.root}/${path}`)
      const code = scripts.readText(file) ?? ''
      const isCandidate = code.length < MAX_SEARCHED_LENGTH && code.includes(text) && (test?.(file, code) ?? true)
      const script = isCandidate ? scripts.get(file) : undefined
      if (script) yield script
    }
  }

  async #discoverMentioning(text: string): Promise<void> {
    for (const script of this.scriptsMentioning(text, mayDefineControllers)) await this.in(script)
  }

  async #discover(script: Script): Promise<void> {
    const { evaluator, linker, controllerFiles } = this.#context
    const { paths, mixinUses } = candidatesIn(script, controllerFiles.has(script.file))
    const found: LinkedController[] = []
    const link = async (attempt: () => LinkedController | undefined): Promise<void> => {
      const controller = await evaluator.graph.resolving(attempt)
      if (controller) found.push(...lineageOf(controller))
    }
    for (const path of paths) await link(() => linkCandidate(evaluator, linker, script, path))
    for (const { call } of mixinUses) if (call) await link(() => linkExpression(evaluator, linker, script, call))

    // A call in a function is followed from wherever that function is called.
    const isUnfollowed = ({ node, call }: MixinUse): boolean =>
      !call?.getFunctionParent() && !found.some(({ value }) => value.path.node === node)
    if (mixinUses.some(isUnfollowed)) this.#withUnfollowedMixins.add(script)
    for (const controller of found) this.#add(controller)
  }

  #add(controller: LinkedController): void {
    for (const ancestor of lineageOf(controller).slice(1)) addTo(this.#descendants, ancestor, controller)
    if (!rewrites(this.#context.options, controller.ownership)) return
    addTo(this.#byScript, controller.mixinCall?.script ?? controller.value.context.script, controller)
  }
}

function addTo<Key>(groups: Map<Key, Set<LinkedController>>, key: Key, controller: LinkedController): void {
  groups.set(key, (groups.get(key) ?? new Set<LinkedController>()).add(controller))
}
