// A class's declarations with their arguments evaluated and checked:
//
//   this.helper('money', 'all')        { kind: 'helper', modules: [money_helper], all: true }
//   this.helperMethod(['user'], NAME)  { kind: 'method', names: [user, title] }
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../diagnostics/build/declarations.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import { RESERVED_NAMES, underscore } from '../../names.js'
import { nearestName } from '../../nearest.js'
import { evaluateReturnValue } from '../evaluate/calls.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateItems } from '../evaluate/objects.js'
import { type Context, type Item, stringOf, type Value } from '../evaluate/values.js'
import type { CompilerOptions } from '../host.js'
import type { HelperModule } from '../model.js'
import { displayPath } from '../paths.js'
import { excerptOf, type Site } from '../read/script.js'
import type { DeclarationCall } from '../read/static-code.js'
import { argumentsOf, withoutTypes } from '../read/syntax.js'
import { type ClassProblems, contains } from './class-problems.js'
import type { HelperFile, HelperFiles } from './helper-files.js'
import { type HelperModules, isModuleValue } from './modules.js'

export type Declaration =
  | { kind: 'helper'; site: Site; modules: HelperModule[]; all: boolean; block?: HelperModule }
  | { kind: 'method' | 'attribute'; names: { name: string; site: Site }[] }
  | { kind: 'clear' }

/** What an argument should be at run time: a name, an object with these keys, or an ES module. */
export type ExpectedArgument = string | { keys: string[] } | { isNamespace: true }

/** The arguments that stay in the code, flattened as `checkedArguments` flattens them at run time. */
export interface RuntimeArguments {
  /** True even where the only such argument is an empty array, which flattens to nothing. */
  isUsed: boolean
  expected: ExpectedArgument[]
  /** Where each module is among them. */
  indexes: Map<HelperModule, number>
  /** What to call a module in generated code. */
  hints: Map<HelperModule, string>
}

export interface LinkContext {
  options: CompilerOptions
  evaluator: Evaluator
  modules: HelperModules
  helperFiles: HelperFiles
}

/** Whether an argument is made only of string literals, and so can be removed with no effect. */
export function isLiteral(typed: NodePath): boolean {
  const path = withoutTypes(typed)
  if (path.isSpreadElement()) return isLiteral(path.get('argument'))
  if (path.isArrayExpression()) return path.get('elements').every((item) => !item.node || isLiteral(item as NodePath))
  return path.isStringLiteral() || (path.isTemplateLiteral() && path.node.expressions.length === 0)
}

export class DeclarationReader {
  readonly runtimeArguments: RuntimeArguments = { isUsed: false, expected: [], indexes: new Map(), hints: new Map() }
  readonly #linkContext: LinkContext
  readonly #context: Context
  readonly #classProblems: ClassProblems

  constructor(linkContext: LinkContext, context: Context, classProblems: ClassProblems) {
    this.#linkContext = linkContext
    this.#context = context
    this.#classProblems = classProblems
  }

  read({ kind, name, call }: DeclarationCall): Declaration {
    if (kind === 'clearHelpers') return { kind: 'clear' }
    const args = this.#arguments(argumentsOf(call))
    const blockArgument = kind === 'helper' && args.at(-1)?.value.kind === 'function' ? args.pop() : undefined
    const flat = args.flatMap(flattenArgument)
    if (kind === 'helperMethod' || kind === 'helperAttr') {
      const names = flat.flatMap((argument) => this.#exposedName(name, argument))
      return { kind: kind === 'helperMethod' ? 'method' : 'attribute', names }
    }
    const modules = flat.flatMap((argument) => this.#module(name, argument))
    const all = flat.find(({ value }) => stringOf(value) === 'all')
    if (all) this.requireAll(all.site)
    const site = { script: this.#context.script, node: call.node }
    return { kind: 'helper', site, modules, all: all !== undefined, block: blockArgument && this.#block(blockArgument) }
  }

  /** The module of a helper file that the code at `site` includes. */
  include(file: HelperFile, site: Site): HelperModule[] {
    if (!('kind' in file.module)) return [file.module]
    this.#classProblems.cannotProve(site, file.module)
    return []
  }

  /** `'all'` compiles only where every helper file can be read. */
  requireAll(site: Site): void {
    for (const file of this.#linkContext.helperFiles.unreadable) this.include(file, site)
  }

  #arguments(paths: NodePath[]): Argument[] {
    return paths.flatMap((path) => {
      const site = { script: this.#context.script, node: path.node }
      const items = evaluateItems(this.#linkContext.evaluator, [path], this.#context)
      // A mixin's declarations stay as they are written, so all of its arguments are there at run time.
      const isRuntimeArgument = this.#context.frame !== undefined || !isLiteral(path)
      this.runtimeArguments.isUsed ||= isRuntimeArgument
      if ('kind' in items) return [{ value: items, site, isRuntimeArgument }]
      return items.map((item) => ({
        value: item.value,
        site: contains(site, item.site) ? item.site : site,
        isRuntimeArgument,
      }))
    })
  }

  #exposedName(method: string, { value, site, isRuntimeArgument }: Argument): { name: string; site: Site }[] {
    const name = stringOf(value)
    if (!name) return this.#reject(value, site, (given) => problems.argumentIsNoName(method, given))
    if (isRuntimeArgument) this.runtimeArguments.expected.push(name)
    if (RESERVED_NAMES.includes(name)) this.#classProblems.error(site, problems.reservedName(name, RESERVED_NAMES))
    return [{ name, site }]
  }

  #module(method: string, argument: Argument): HelperModule[] {
    const { value, site, isRuntimeArgument } = argument
    const name = stringOf(value)
    if (name === undefined) {
      return this.#passedModule(argument, (given) => problems.argumentIsNoModule(method, given))
    }
    if (isRuntimeArgument) this.runtimeArguments.expected.push(name)
    if (name === 'all') return []
    const { helperFiles, options } = this.#linkContext
    const path = underscore(name)
    const file = helperFiles.byName.get(path)
    if (file) return this.include(file, site)

    const bare = path.replace(/[._]helper$/, '')
    const elsewhere = [...helperFiles.byName.keys()].find((each) => each === bare || each.endsWith(`/${bare}`))
    const nearest = elsewhere ?? nearestName(path, helperFiles.byName.keys())
    const folders = options.helpersDirs.map((folder) => displayPath(options.root, folder))
    this.#classProblems.error(site, problems.missingHelper(name, path, folders, nearest))
    return []
  }

  #block({ value, site }: Argument): HelperModule | undefined {
    const result =
      value.kind === 'function'
        ? evaluateReturnValue(this.#linkContext.evaluator, value, [], site, this.#context.frame)
        : value
    return this.#passedModule({ value: result, site, isRuntimeArgument: true }, problems.blockReturnsNoObject)[0]
  }

  #passedModule({ value, site }: Argument, problemWith: (given: string) => Problem): HelperModule[] {
    const { modules } = this.#linkContext
    if (!isModuleValue(value)) return this.#reject(value, site, problemWith)
    const module = modules.of(value)
    if ('kind' in module) return this.#reject(module, site, problemWith)
    const isNamespace = modules.unwrapDefault(value).kind === 'namespace'
    this.runtimeArguments.indexes.set(module, this.runtimeArguments.expected.length)
    this.runtimeArguments.expected.push(isNamespace ? { isNamespace } : { keys: [...module.definitions.keys()] })
    const { node } = site
    this.runtimeArguments.hints.set(module, t.isIdentifier(node) ? node.name : t.isFunction(node) ? 'block' : 'module')
    return [module]
  }

  #reject(value: Value, site: Site, problemWith: (given: string) => Problem): never[] {
    if (value.kind === 'unknown') {
      this.#classProblems.cannotProve(site, value)
    } else {
      this.#classProblems.error(site, problemWith(describe(value, site)))
    }
    return []
  }
}

function describe(value: Value, site: Site): string {
  const code = excerptOf(site)
  if (value.kind === 'absent') return problems.absentExport(code)
  return value.kind === 'primitive' && !site.node.type.endsWith('Literal') ? `${code} (${value.value})` : code
}

interface Argument extends Item {
  isRuntimeArgument: boolean
}

function flattenArgument(argument: Argument): Argument[] {
  if (argument.value.kind !== 'array') return [argument]
  return argument.value.items.flatMap(({ value, site }) =>
    flattenArgument({ ...argument, value, site: contains(argument.site, site) ? site : argument.site }),
  )
}
