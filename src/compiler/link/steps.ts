// A class's declarations with their arguments evaluated and checked.
import type { NodePath } from '@babel/traverse'
import { RESERVED_NAMES, underscore } from '../../names.js'
import { didYouMean } from '../../nearest.js'
import { evaluateApplication } from '../evaluate/calls.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateItems } from '../evaluate/objects.js'
import { type Context, type Item, stringOf, type Value } from '../evaluate/values.js'
import type { CompilerOptions } from '../host.js'
import type { HelperModule } from '../model.js'
import { displayPath } from '../paths.js'
import { excerptOf, type Site } from '../read/script.js'
import type { DeclarationCall } from '../read/static-code.js'
import { argumentsOf, withoutTypes } from '../read/syntax.js'
import { contains, type Findings } from './findings.js'
import type { HelperFile, HelperFiles } from './helper-files.js'
import { type HelperModules, isModuleValue } from './modules.js'

export type Step =
  | { kind: 'helper'; modules: HelperModule[]; all: boolean; block?: HelperModule }
  | { kind: 'method' | 'attribute'; names: { name: string; site: Site }[] }
  | { kind: 'clear' }

/** The arguments that stay in the code, flattened as runtime/kept.ts flattens them at run time. */
export interface Kept {
  /** It may be that only an empty array is kept. */
  isUsed: boolean
  expects: (string | null)[]
  indexes: Map<HelperModule, number>
}

export interface Library {
  options: CompilerOptions
  evaluator: Evaluator
  modules: HelperModules
  helperFiles: HelperFiles
}

/** Whether an argument is only written-out text, and so can be dropped without a trace. */
export function isLiteral(typed: NodePath): boolean {
  const path = withoutTypes(typed)
  if (path.isSpreadElement()) return isLiteral(path.get('argument'))
  if (path.isArrayExpression()) return path.get('elements').every((item) => !item.node || isLiteral(item as NodePath))
  return path.isStringLiteral() || (path.isTemplateLiteral() && path.node.expressions.length === 0)
}

export class StepReader {
  readonly kept: Kept = { isUsed: false, expects: [], indexes: new Map() }
  readonly #library: Library
  readonly #context: Context
  readonly #findings: Findings

  constructor(library: Library, context: Context, findings: Findings) {
    this.#library = library
    this.#context = context
    this.#findings = findings
  }

  read({ kind, name, call }: DeclarationCall): Step {
    if (kind === 'clearHelpers') return { kind: 'clear' }
    const args = this.#arguments(argumentsOf(call))
    const blockArgument = kind === 'helper' && args.at(-1)?.value.kind === 'function' ? args.pop() : undefined
    const flat = args.flatMap(flatten)
    if (kind === 'helperMethod' || kind === 'helperAttr') {
      const names = flat.flatMap((argument) => this.#exposedName(name, argument))
      return { kind: kind === 'helperMethod' ? 'method' : 'attribute', names }
    }
    const modules = flat.flatMap((argument) => this.#module(name, argument))
    const all = flat.find(({ value }) => stringOf(value) === 'all')
    if (all) this.requireAll(all.site)
    return { kind: 'helper', modules, all: all !== undefined, block: blockArgument && this.#block(blockArgument) }
  }

  /** The module of a helper file that the code at `site` includes. */
  include(file: HelperFile, site: Site): HelperModule[] {
    if (!('kind' in file.module)) return [file.module]
    this.#findings.cannotProve(site, file.module)
    return []
  }

  requireAll(site: Site): void {
    for (const file of this.#library.helperFiles.unreadable) this.include(file, site)
  }

  #arguments(paths: NodePath[]): Argument[] {
    return paths.flatMap((path) => {
      const site = { script: this.#context.script, node: path.node }
      const items = evaluateItems(this.#library.evaluator, [path], this.#context)
      // A mixin's declarations stay as they are written, so all of its arguments are there at run time.
      const isKept = this.#context.frame !== undefined || !isLiteral(path)
      this.kept.isUsed ||= isKept
      if ('kind' in items) return [{ value: items, site, isKept }]
      return items.map((item) => ({ value: item.value, site: contains(site, item.site) ? item.site : site, isKept }))
    })
  }

  #exposedName(method: string, { value, site, isKept }: Argument): { name: string; site: Site }[] {
    const name = stringOf(value)
    if (!name) return this.#reject(value, site, `${method} was given`, 'Pass the names as strings.')
    if (isKept) this.kept.expects.push(name)
    if (RESERVED_NAMES.includes(name)) this.#findings.error(site, reservedName(name))
    return [{ name, site }]
  }

  #module(method: string, argument: Argument): HelperModule[] {
    const { value, site, isKept } = argument
    const name = stringOf(value)
    if (name === undefined) {
      const remedy =
        "Pass a helper's name, a module, 'all', or an array of these. Only the last argument can be a block."
      return this.#passedModule(argument, `${method} was given`, remedy)
    }
    if (isKept) this.kept.expects.push(name)
    if (name === 'all') return []
    const { helperFiles, options } = this.#library
    const path = underscore(name)
    const file = helperFiles.byName.get(path)
    if (file) return this.include(file, site)

    const bare = path.replace(/[._]helper$/, '')
    const elsewhere = [...helperFiles.byName.keys()].find((each) => each === bare || each.endsWith(`/${bare}`))
    const suggestion = elsewhere ? `Did you mean "${elsewhere}"? ` : didYouMean(path, helperFiles.byName.keys())
    const folders = options.helpersDirs.map((folder) => displayPath(options.root, folder)).join(', ')
    this.#findings.error(site, {
      code: 'missing-helper',
      message: `There is no helper "${name}". Looked for ${path}_helper.ts, in any spelling, in ${folders}.`,
      remedy: `${suggestion}Add the file, or correct the name.`,
    })
    return []
  }

  #block({ value, site }: Argument): HelperModule | undefined {
    const result =
      value.kind === 'function'
        ? evaluateApplication(this.#library.evaluator, value, [], site, this.#context.frame)
        : value
    const remedy = 'Return an object of helpers: `() => ({ name() { … } })`.'
    return this.#passedModule({ value: result, site, isKept: true }, 'No object is returned by the block', remedy)[0]
  }

  #passedModule({ value, site }: Argument, complaint: string, remedy: string): HelperModule[] {
    const { modules } = this.#library
    if (!isModuleValue(value)) return this.#reject(value, site, complaint, remedy)
    const module = modules.of(value)
    if ('kind' in module) return this.#reject(module, site, complaint, remedy)
    const isNamespace = modules.unwrapDefault(value).kind === 'namespace'
    this.kept.indexes.set(module, this.kept.expects.length)
    this.kept.expects.push(isNamespace ? null : [...module.definitions.keys()].sort().join())
    return [module]
  }

  #reject(value: Value, site: Site, complaint: string, remedy: string): never[] {
    if (value.kind === 'unknown') {
      this.#findings.cannotProve(site, value)
    } else {
      const shown = value.kind === 'primitive' && !site.node.type.endsWith('Literal') ? ` (${value.value})` : ''
      const note = value.kind === 'absent' ? ', which its module does not export' : shown
      this.#findings.error(site, { code: 'bad-argument', message: `${complaint} ${excerptOf(site)}${note}.`, remedy })
    }
    return []
  }
}

interface Argument extends Item {
  isKept: boolean
}

function flatten(argument: Argument): Argument[] {
  if (argument.value.kind !== 'array') return [argument]
  return argument.value.items.flatMap(({ value, site }) =>
    flatten({ ...argument, value, site: contains(argument.site, site) ? site : argument.site }),
  )
}

export function reservedName(name: string): { code: string; message: string; remedy: string } {
  return {
    code: 'reserved-name',
    message: `"${name}" is reserved, and can't be the name of a helper.`,
    remedy: `Rename it. The view needs these names for itself: ${RESERVED_NAMES.join(', ')}.`,
  }
}
