// What each name that a view does not declare means to TypeScript, and the declarations that say so.
//
//   formatTime(event.time)    →    declare const $$helpers: Pick<typeof import("…/time_helper.js"), "formatTime"> & …
//                                  const event = $$any as _.Local<$$Given, "event">
//                                  $$helpers.formatTime(event.time)
//
// A helper's type is taken straight from its source, so the view is right even where `view-helpers.d.ts` is behind.
import { quote } from '../../emit/imports.js'
import { PACKAGE_NAME, RUNTIME_MODULE } from '../../host.js'
import { helperNamesOf, isExposed, layersOf } from '../../link/lookup.js'
import type { ControllerModel, Definition } from '../../model.js'
import { DefinitionTypes } from '../../types/definition-types.js'
import { DtsBuilder, record, union, withNames } from '../../types/dts-builder.js'
import { isCallable } from '../../types/parts.js'
import { someProjectHelpers } from '../../types/project-helpers.js'
import { OWN_TYPES } from '../../types/view-locals.js'
import { assignedNames } from '../analyse/uses.js'
import { GLOBALS } from '../link/globals.js'
import { VIEW_MEMBERS } from '../link/helper-resolver.js'
import type { ViewEntry } from '../link/view-index.js'
import type { LocalsDeclaration } from '../parse/declared-locals.js'
import type { Template } from '../template.js'
import { GENERATED } from './generated-names.js'
import type { Incoming } from './incoming-locals.js'
import { type CheckedProject, isLayout } from './project.js'

const { any, declared, given, helpers, known, operations, partials, scope } = GENERATED

const UNKNOWN_NAME_CODES: string[] = ['unknown-name', 'unknown-helper', 'helper-not-included']
/** The globals that an editor offers in a view, beside its helpers and locals. */
const EVERYDAY_GLOBALS = ['Array', 'Date', 'Intl', 'JSON', 'Math', 'Number', 'Object', 'String', 'encodeURIComponent']

/** Ends what `ViewScope.opening` starts. */
export const CLOSING = '});\n}\n'

/** `helper` and `unknown` are read from an object, and a `variable` is declared under its own name. */
export type Meaning = 'helper' | 'unknown' | 'variable'

export class ViewScope {
  /** Collects the types that the declarations refer to. */
  readonly out: DtsBuilder
  /** The controller whose folder the view is in. */
  readonly owner: ControllerModel | undefined
  readonly #project: CheckedProject
  readonly #entry: ViewEntry
  readonly #declaration: LocalsDeclaration | undefined
  readonly #incoming: Incoming
  readonly #types: DefinitionTypes
  readonly #assigned: Set<string>
  readonly #unknown: Set<string>
  readonly #helpers = new Set<string>()
  readonly #variables = new Map<string, string>()
  /** The locals whose types matter: the view's own, and those that its includes declare. */
  readonly #wanted = new Set<string>()

  /** Of a view that does not parse, only the declaration is known. */
  constructor(
    project: CheckedProject,
    entry: ViewEntry,
    template: Template | Pick<Template, 'declaration'>,
    incoming: Incoming,
  ) {
    this.#project = project
    this.#entry = entry
    this.#declaration = template.declaration
    this.#incoming = incoming
    this.out = new DtsBuilder(entry.file)
    this.#types = new DefinitionTypes(project.model, this.out, project.readScript)
    this.owner = isLayout(entry) ? undefined : project.resolver.ownerOf(entry)
    this.#assigned = 'uses' in template ? assignedNames(template) : new Set()
    this.#unknown = new Set('uses' in template ? this.#unknownNames(template) : [])
  }

  /** The names that the build would report. Where no controller is known to render the view, they may be its locals. */
  #unknownNames(template: Template): string[] {
    const { checker, resolver, index } = this.#project
    // EJS 2's `<% include name %>` shares its variables both ways.
    if (template.directives.length > 0 || index.isSpliced(this.#entry)) return []
    const isRenderedByController = this.#incoming.isTyped || resolver.ownerOf(this.#entry) !== undefined
    const offsets = [...checker.checkNames(this.#entry, template)]
      .filter(({ code }) => UNKNOWN_NAME_CODES.includes(code))
      .filter(
        ({ severity }) => severity !== 'warning' || (isRenderedByController && !resolver.isUncertain(this.#entry)),
      )
      .map(({ offset }) => offset)
    const names = template.uses.filter(({ start }) => offsets.includes(start)).map(({ name }) => name)
    return names.filter((name) => template.declaration || !this.#incoming.mayPass(name))
  }

  #isDeclared(name: string): boolean {
    return this.#declaration?.locals.has(name) ?? false
  }

  #definitionOf(name: string): Definition | undefined {
    return this.#project.resolver.likelyWinner(this.#entry, name)
  }

  /** Notes a mention of a free name, and says how to write it. */
  mention(name: string, isCalled: boolean): Meaning {
    if (this.#unknown.has(name)) return 'unknown'
    if (this.#isHelper(name) && this.#isCertainlyHelper(name, isCalled)) {
      this.#helpers.add(name)
      return 'helper'
    }
    this.declareVariable(name)
    return 'variable'
  }

  /** Whether a call of the name reaches the standard helper, and not the app's own or a local. */
  callsStandard(name: string): boolean {
    return this.#project.resolver.isBuiltIn(name) && this.#isHelper(name) && this.#isCertainlyHelper(name, true)
  }

  declareVariable(name: string): void {
    if (this.#isHelper(name)) this.#helpers.add(name)
    this.want(name)
    this.#variables.set(name, this.#isHelper(name) ? this.#localOrHelper(name) : this.#typeOf(name))
  }

  #isHelper(name: string): boolean {
    return this.#project.resolver.isHelper(name) && !this.#isDeclared(name) && !this.#assigned.has(name)
  }

  /** A local beats any helper that is read, and a built-in one that is called. */
  #isCertainlyHelper(name: string, isCalled: boolean): boolean {
    if (isCalled) return !this.#project.resolver.isBuiltIn(name) || !this.#incoming.passes(name)
    // Only a variable stays narrowed inside a block, which a function has no need of.
    const definition = this.#definitionOf(name)
    const isFunction = definition !== undefined && isCallable(definition)
    return isFunction && !this.#incoming.mayPass(name) && !this.#mayBeOutsideLocal(name)
  }

  /** `label`, `tag` and `excerpt` are everyday names for locals, also for those that a server adds. */
  #mayBeOutsideLocal(name: string): boolean {
    return !this.#declaration && this.#project.resolver.isBuiltIn(name) && !(name === 'controller' && this.owner)
  }

  #localOrHelper(name: string): string {
    if (this.#mayBeOutsideLocal(name)) return `_.Local<${given}, ${quote(name)}>`
    return `_.LocalOr<${given}, ${quote(name)}, (typeof ${helpers})[${quote(name)}]>`
  }

  #typeOf(name: string): string {
    const key = quote(name)
    if (this.#isDeclared(name)) return `${declared}[${key}]`
    if (this.#assigned.has(name)) return 'any'
    if (name === 'body' && isLayout(this.#entry)) return 'string'
    // `escape`, `process` and `performance` may well be locals, where those are not known.
    const isGlobal = GLOBALS.has(name) && !(this.#incoming.isOpen && !this.#declaration && /^[a-z]/.test(name))
    return isGlobal ? `_.LocalOr<${given}, ${key}, _.Global<${key}>>` : `_.Local<${given}, ${key}>`
  }

  /** Whether `locals.name` and the bare name are one value, so that a test of the one narrows the other. */
  isLocalVariable(name: string): boolean {
    return this.#variables.has(name) && (this.#isDeclared(name) || !(this.#helpers.has(name) || GLOBALS.has(name)))
  }

  /** Notes that the type of a local matters. */
  want(name: string): void {
    this.#wanted.add(name)
  }

  /** The type of what the view's includes inherit. */
  inheritedType(): string {
    return [given, ...record([...this.#assigned], 'any')].join(' | ')
  }

  /** An expression that leads an editor to where a helper is defined, for one whose own type does not. */
  definitionSiteOf(name: string): { object: string; key: string } | undefined {
    const definition = this.#helpers.has(name) ? this.#definitionOf(name) : undefined
    if (!definition) return undefined
    const route = this.#types.routeKeyOf(definition)
    if (route) return { object: `(${any} as ${route.container})`, key: route.key }
    const { kind, reference, location } = definition
    const pointer = kind === 'helper' && !reference && location ? this.#project.pointerTo(location, name) : undefined
    return pointer === undefined ? undefined : { object: `(${any} as ${this.out.typeOf(pointer)})`, key: 'definition' }
  }

  /** The names of the helpers that the view has. */
  helperNames(): string[] {
    const { model, resolver } = this.#project
    return this.owner ? [...helperNamesOf(model, this.owner), ...VIEW_MEMBERS] : resolver.helperNames()
  }

  /** The declarations outside the view's function. `ownNames` are offered by an editor with the rest. */
  moduleDeclarations(ownNames: Iterable<string>): string {
    const { out } = this
    const { typesFile } = this.#project
    const offered = [
      '$$Helpers',
      ...this.#helperModules(),
      `_.Origins<${given}>`,
      ...withNames('Pick', 'typeof globalThis', EVERYDAY_GLOBALS),
      ...record([...ownNames, 'include', 'locals'], 'any'),
      '_.UncheckedHelpers',
    ]
    const lines = [
      `type ${given} = ${this.#incoming.typeIn(out, this.#wanted)};`,
      `declare const ${any}: any, ${operations}: _.Operations, ${partials}: _.Partials;`,
      `type $$Helpers = ${this.#helperParts().join(' & ')};`,
      `declare const ${helpers}: $$Helpers${this.owner ? ' & _.EveryHelperName' : ''};`,
      `declare const ${scope}: ${offered.join(' & ')};`,
      ...(this.#unknown.size > 0 ? this.#knownNames() : []),
    ]
    return [
      // On a fresh clone, TypeScript listed the project's files before this one was written.
      ...(typesFile === undefined ? [] : [`/// <reference path=${quote(out.pathTo(typesFile))} />`]),
      `import type * as _ from ${quote(`${PACKAGE_NAME}/internal/typecheck`)};`,
      `import type { ${OWN_TYPES.join(', ')} } from ${quote(RUNTIME_MODULE)};`,
      out.text(),
      ...lines,
    ].join('\n')
  }

  /** Declares the variables, and opens a function for the view's code, in which it can declare the same names again. */
  opening(): string {
    const fromEjs = Object.entries({ include: '_.Include', locals: this.#localsObjectType() })
    const variables = new Map([...fromEjs, ...this.#variables])
    const keywordOf = (name: string): string => (this.#assigned.has(name) ? 'let' : 'const')
    const lines = [...variables].map(([name, type]) => `${keywordOf(name)} ${name} = ${any} as ${type};`)
    return ['{', ...lines, '(async function (): Promise<any> {', ''].join('\n')
  }

  /** It lists each name that is read, since `noPropertyAccessFromIndexSignature` would refuse the others. */
  #localsObjectType(): string {
    const undeclared = [...this.#wanted].filter((name) => !this.#isDeclared(name))
    if (this.#declaration) return [declared, ...record(undeclared, 'any'), '_.UncheckedHelpers'].join(' & ')
    return `_.InferredLocals<${given}, ${union(undeclared) || 'never'}>`
  }

  #helperParts(): string[] {
    const { model, resolver } = this.#project
    const { owner, out } = this
    const instance = owner?.reference && out.instanceOf(owner.reference)
    const winnerOf = (name: string): Definition | undefined =>
      owner && instance ? resolver.winnerFor(owner, name) : undefined
    const winners = [...this.#helpers].flatMap((name) => winnerOf(name) ?? [])
    const exposed = winners.filter(isExposed).map(({ name }) => name)
    const others = [...this.#helpers].filter((name) => !winnerOf(name))
    return [
      ...this.#types.partsFor(winners.filter((winner) => !isExposed(winner))),
      ...(instance ? withNames('Pick', instance, exposed) : []),
      ...someProjectHelpers(model, others, out, this.#types),
      `_.ViewContext<${instance ?? 'any'}>`,
    ]
  }

  /** So that an editor offers a helper as soon as it is typed into one of the controller's files. */
  #helperModules(): string[] {
    const modules = this.owner
      ? layersOf(this.owner).flatMap((each) => (each.kind === 'module' ? each.module : []))
      : []
    return modules.filter(({ name, object }) => name && !object).map(({ location }) => this.out.typeOf(location.file))
  }

  /** TypeScript names the type in its message, and suggests the nearest of its members. */
  #knownNames(): string[] {
    const names = [...this.helperNames(), ...(this.#declaration?.locals.keys() ?? [])]
    const members = new Set(names.filter((name) => !this.#unknown.has(name)))
    return [
      `interface HelpersAndLocals extends ${record([...members], 'any')} {}`,
      `declare const ${known}: HelpersAndLocals;`,
    ]
  }
}
