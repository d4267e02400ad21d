// What each name that a view does not declare means to TypeScript, and the declarations that say so.
//
//   formatTime(event.time)    →    declare const $$helpers: Pick<typeof import("…/time_helper.js"), "formatTime"> & …
//                                  const event = $$any as _.Local<$$Given, "event">
//                                  $$helpers.formatTime(event.time)
//
// A helper's type is taken straight from its source, so the view is right even where `view-helpers.d.ts` is behind.
import { traitsOf } from '../../../helper-traits.js'
import { LAYOUTS_FOLDER } from '../../../view-lookup.js'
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
import type { BoundView } from '../bind/binder.js'
import { GLOBALS } from '../link/globals.js'
import { VIEW_MEMBERS } from '../link/helper-resolver.js'
import type { LintedProject } from '../lint/linted-view.js'
import { GENERATED } from './generated-names.js'
import type { Incoming } from './incoming-locals.js'
import type { CheckedProject } from './project.js'

const { absent, any, declared, given, helpers, known, operations, partials, scope, shared } = GENERATED

/** The globals that an editor offers in a view, beside its helpers and locals. */
const EVERYDAY_GLOBALS = ['Array', 'Date', 'Intl', 'JSON', 'Math', 'Number', 'Object', 'String', 'encodeURIComponent']

/** Ends what `ViewScope.opening` starts. */
export const CLOSING = '});\n}\n'

/** `helper` and `unknown` are read from an object, and a `variable` is declared under its own name. */
export type Meaning = 'helper' | 'unknown' | 'variable'

function passedType(name: string): string {
  return `_.Local<${given}, ${quote(name)}>`
}

export class ViewScope {
  /** Collects the types that the declarations refer to. */
  readonly out: DtsBuilder
  /** The controller whose folder the view is in. */
  readonly owner: ControllerModel | undefined
  /** The names that are reported, since nothing has them. */
  readonly unknown = new Set<string>()
  /** The locals whose literal values tell the renders of the view apart. */
  readonly discriminants: string[] = []
  readonly #checked: CheckedProject
  readonly #project: LintedProject
  readonly #view: BoundView
  readonly #incoming: Incoming
  readonly #types: DefinitionTypes
  readonly #helpers = new Set<string>()
  readonly #variables = new Map<string, string>()
  /** The locals whose types matter: the view's own, and those that its includes declare. */
  readonly #wanted = new Set<string>()

  constructor(checked: CheckedProject, view: BoundView, incoming: Incoming) {
    const { context } = checked.linter.project
    this.#checked = checked
    this.#project = checked.linter.project
    this.#view = view
    this.#incoming = incoming
    this.out = new DtsBuilder(view.entry.file)
    this.#types = new DefinitionTypes(context.project, this.out, context.readScript)
    this.owner = view.entry.name.startsWith(LAYOUTS_FOLDER) ? undefined : view.owner
  }

  /** Notes a mention of a free name, and says how to write it. */
  mention(name: string, isCalled: boolean): Meaning {
    if (this.unknown.has(name)) return 'unknown'
    if (this.#isCertainlyHelper(name, isCalled)) {
      this.#helpers.add(name)
      return 'helper'
    }
    this.declareVariable(name)
    return 'variable'
  }

  /** Whether a call of the name reaches the built-in helper, and not the app's own or a local. */
  callsBuiltIn(name: string): boolean {
    const { context, passed } = this.#project
    if (this.#view.bindingOf(name).kind !== 'built-in' || this.#incoming.passes(name)) return false
    // An app may have had a function of a newer helper's name in `app.locals` before there was that helper.
    return !(traitsOf(context.options, name)?.isNew && !this.#view.template.declaration && passed.mayBeSupplied(name))
  }

  declareVariable(name: string): void {
    if (this.#isHelper(name)) this.#helpers.add(name)
    this.want(name)
    this.#variables.set(name, this.#typeOf(name))
  }

  #isHelper(name: string): boolean {
    const { kind } = this.#view.bindingOf(name)
    return kind === 'helper' || kind === 'built-in'
  }

  /** A local beats any helper that is read, and a built-in one that is called. */
  #isCertainlyHelper(name: string, isCalled: boolean): boolean {
    const { kind, definition, local } = this.#view.bindingOf(name)
    if (isCalled) return kind === 'helper' || this.callsBuiltIn(name)
    // Only a variable stays narrowed inside a block, which a function has no need of.
    const isFunction = this.#isHelper(name) && definition !== undefined && isCallable(definition)
    return isFunction && !local && !this.#incoming.mayPass(name) && !this.#mayBeOutsideLocal(name)
  }

  /** `label`, `tag` and `excerpt` are everyday names for locals, also for those that a server adds. */
  #mayBeOutsideLocal(name: string): boolean {
    const isBuiltIn = this.#view.bindingOf(name).kind === 'built-in'
    return isBuiltIn && !this.#view.template.declaration && !(name === 'controller' && this.owner)
  }

  #typeOf(name: string): string {
    const { kind, local } = this.#view.bindingOf(name)
    const key = quote(name)
    if (local) return `${local.isShared ? shared : declared}[${key}]`
    if (kind === 'assigned') return 'any'
    if (kind === 'body') return 'string'
    if (this.#isHelper(name) && !this.#mayBeOutsideLocal(name))
      return `_.LocalOr<${given}, ${key}, (typeof ${helpers})[${key}]>`
    // `escape`, `process` and `performance` may well be locals, where those are not known.
    const mayBeLocal = this.#incoming.isOpen && !this.#view.template.declaration && /^[a-z]/.test(name)
    return kind === 'global' && !mayBeLocal ? `_.LocalOr<${given}, ${key}, _.Global<${key}>>` : passedType(name)
  }

  /** Whether `locals.name` and the bare name are one value, so that a test of the one narrows the other. */
  isLocalVariable(name: string): boolean {
    const isLocal = this.#view.bindingOf(name).local !== undefined
    return this.#variables.has(name) && (isLocal || !(this.#helpers.has(name) || GLOBALS.has(name)))
  }

  /** Notes that the type of a local matters. */
  want(name: string): void {
    this.#wanted.add(name)
  }

  /** The type of what the view's includes inherit. */
  inheritedType(): string {
    const { template } = this.#view
    const assigned = 'uses' in template ? [...assignedNames(template)] : []
    return [given, shared, ...record(assigned, 'any')].join(' | ')
  }

  /** An expression that leads an editor to where a helper is defined, for one whose own type does not. */
  definitionSiteOf(name: string): { object: string; key: string } | undefined {
    const definition = this.#helpers.has(name) ? this.#view.bindingOf(name).definition : undefined
    if (!definition) return undefined
    const route = this.#types.routeKeyOf(definition)
    if (route) return { object: `(${any} as ${route.container})`, key: route.key }
    const { kind, reference, location } = definition
    const pointer = kind === 'helper' && !reference && location ? this.#checked.pointerTo(location, name) : undefined
    return pointer === undefined ? undefined : { object: `(${any} as ${this.out.typeOf(pointer)})`, key: 'definition' }
  }

  /** The names of the helpers and the locals that the view is known to have. */
  names(): string[] {
    const { context, resolver } = this.#project
    const { project } = context
    const helperNames = this.owner ? [...helperNamesOf(project, this.owner), ...VIEW_MEMBERS] : resolver.helperNames()
    return [...helperNames, ...this.#incoming.names(), ...(project.sharedLocals?.locals.keys() ?? [])]
  }

  /** The declarations outside the view's function. `ownNames` are offered by an editor with the rest. */
  moduleDeclarations(ownNames: Iterable<string>): string {
    const { out } = this
    const { typesFile } = this.#checked
    const { sharedLocals } = this.#project.context.project
    const offered = [
      '$$Helpers',
      ...this.#helperModules(),
      `_.Origins<${given}>`,
      shared,
      ...withNames('Pick', 'typeof globalThis', EVERYDAY_GLOBALS),
      ...record([...ownNames, 'include', 'locals'], 'any'),
      '_.UncheckedHelpers',
    ]
    const lines = [
      `type ${given} = ${this.#incoming.typeIn(out, this.#wanted)};`,
      `type ${shared} = ${sharedLocals ? `import(${out.specifierOf(sharedLocals.file)}).Locals` : '{}'};`,
      `declare const ${any}: any, ${operations}: _.Operations, ${partials}: _.Partials;`,
      `type $$Helpers = ${this.#helperParts().join(' & ')};`,
      `declare const ${helpers}: $$Helpers${this.owner ? ' & _.EveryHelperName' : ''};`,
      `declare const ${scope}: ${offered.join(' & ')};`,
      ...(this.unknown.size > 0 ? this.#knownNames() : []),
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
    const passed = this.#incoming.hasAlternatives
      ? [...variables.keys()].filter((name) => variables.get(name) === passedType(name))
      : []
    for (const name of passed) variables.delete(name)
    const keywordOf = (name: string): string => (this.#view.bindingOf(name).kind === 'assigned' ? 'let' : 'const')
    const lines = [...variables].map(([name, type]) => `${keywordOf(name)} ${name} = ${any} as ${type};`)
    if (passed.length > 0) {
      // TypeScript narrows the variables of one pattern together.
      const pattern = passed.map((name) => `${name}, ${quote(`~${name}`)}: ${absent}${name}`).join(', ')
      const alternatives = this.#incoming.alternativesIn(this.out, this.discriminants)
      lines.push(`const { ${pattern} } = ${any} as _.Alternatives<${alternatives}, ${given}, ${union(passed)}>;`)
    }
    return ['{', ...lines, '(async function (): Promise<any> {', ''].join('\n')
  }

  /** It lists each name that is read, since `noPropertyAccessFromIndexSignature` would refuse the others. */
  #localsObjectType(): string {
    const undeclared = [...this.#wanted].filter((name) => !this.#view.bindingOf(name).local)
    if (!this.#view.template.declaration)
      return `_.InferredLocals<${given}, ${union(undeclared) || 'never'}> & ${shared}`
    return [declared, `Omit<${shared}, keyof ${declared}>`, ...record(undeclared, 'any'), '_.UncheckedHelpers'].join(
      ' & ',
    )
  }

  #helperParts(): string[] {
    const { context, resolver } = this.#project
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
      ...someProjectHelpers(context.project, others, out, this.#types),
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
    const members = new Set(this.names().filter((name) => !this.unknown.has(name)))
    return [
      `interface HelpersAndLocals extends ${record([...members], 'any')} {}`,
      `declare const ${known}: HelpersAndLocals;`,
    ]
  }
}
