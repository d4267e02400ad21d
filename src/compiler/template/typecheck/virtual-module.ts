// The module that TypeScript reads in place of a view.
//
//   <%# locals: { event: Event } %>        export type Locals = { event: Event }
//   <h1><%= shout(event.name) %></h1>      async function view() {
//   <%- include('card', { event }) %>        const event = $$any as Locals["event"]
//                                     →      $$.print($$helpers.shout(event.name))
//                                            $$.print(include<_.ToPass<import("./card.ejs").Locals, $$Given>>('card', { event }))
//                                          }
//                                          $$scope.shout; $$scope.event
//
// The last line maps each free name a second time, for the editor features that its first mapping can't serve.
import { nearestName } from '../../../nearest.js'
import { quote } from '../../emit/imports.js'
import { isReservedInModules } from '../analyse/sloppy.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Span } from '../parse/scan.js'
import type { Include, Use } from '../template.js'
import type { AnnotatedView } from './annotated-view.js'
import { type CodeEdits, insertion, writeCode } from './code-edits.js'
import { GENERATED } from './generated-names.js'
import { declaredLocalsOf, type Incoming } from './incoming-locals.js'
import { FEATURES, MappedText, type VirtualText } from './mapped-text.js'
import type { RenderCall } from './passed-locals.js'
import { type CheckedProject, findRendered } from './project.js'
import { isUnchecked, suppressionsIn } from './suppressions.js'
import { CLOSING, ViewScope } from './view-scope.js'

const { any, declared, helpers, known, operations, partials } = GENERATED

const NAVIGATION = FEATURES.definition | FEATURES.references

/** A free name's second mapping, as a property of `object`. */
interface Projection extends Span {
  object: string
  features: number
  /** By default, the name itself. */
  key?: string
  /** An empty tag, where a name is about to be typed. */
  isBlank?: boolean
}

class VirtualModule {
  readonly #project: CheckedProject
  readonly #entry: ViewEntry
  readonly #view: AnnotatedView
  readonly #scope: ViewScope
  readonly #edits: CodeEdits = { wraps: [], leaves: [] }
  readonly #projections: Projection[] = []

  constructor(project: CheckedProject, entry: ViewEntry, view: AnnotatedView, incoming: Incoming) {
    this.#project = project
    this.#entry = entry
    this.#view = view
    this.#scope = new ViewScope(project, entry, view.template, incoming)
    const { template, edits } = view
    this.#editTags()
    this.#editHelperArguments()
    this.#edits.wraps = this.#edits.wraps.concat(edits.wraps)
    this.#edits.leaves = this.#edits.leaves.concat(template.rewrites, edits.leaves)
    for (const { start, name } of template.internals)
      this.#edits.leaves.push({ start, end: start + name.length, code: any })
    for (const use of template.uses) if (use.kind !== 'property') this.#editName(use)
    for (const use of template.uses) if (use.kind === 'property') this.#editLocalsProperty(use)
    for (const include of template.includes) this.#editInclude(include)
  }

  text(): VirtualText {
    const { source, template, ownNames, untypedVars, codeComments } = this.#view
    const { declaration } = template
    const comments = [...template.comments, ...codeComments].sort((a, b) => a.start - b.start)
    const out = new MappedText(source)
    if (isUnchecked(source, comments)) out.write('// @ts-nocheck\n')
    out.write(`${this.#scope.moduleDeclarations(ownNames)}\nexport type `)
    // Go-to-definition on the name in an include leads here.
    out.writeFor({ start: 0, end: 0 }, declared, FEATURES.definition)
    out.write(' = ')
    const localsType = declaration && { start: declaration.offset, end: declaration.offset + declaration.type.length }
    if (localsType) out.copy(localsType)
    else out.write('{}')
    out.write(`;\n${this.#scope.opening()}`)
    for (const name of untypedVars) out.write(`var ${name}: any;\n`)
    writeCode(template.tags, this.#edits, out)
    const codeEnd = out.length
    out.write(CLOSING)
    for (const { object, key, features, isBlank, ...span } of this.#projections) {
      out.write(`${object}.`)
      if (key === undefined) out.copy(span, features)
      else out.writeFor(span, key, features)
      out.write(isBlank ? '_;\n' : ';\n')
    }
    out.ignore(codeEnd, out.length)
    const code = [localsType ?? [], template.tags].flat().sort((a, b) => a.start - b.start)
    return out.finish(suppressionsIn(source, comments, code), codeEnd)
  }

  #editTags(): void {
    const { source, template } = this.#view
    for (const { start, end } of template.prints) {
      this.#edits.wraps.push({ start, end, before: `${operations}.print(`, after: ')' })
    }
    for (const { kind, start, end } of template.tags) {
      const code = source.slice(start, end)
      // EJS puts the code in a call, where a comma may trail.
      const comma = kind === 'code' ? -1 : code.search(/,\s*$/)
      if (comma >= 0) this.#edits.leaves.push({ start: start + comma, end: start + comma + 1, code: ' ' })
      if (code.trim() !== '') continue
      this.#edits.leaves.push({ start, end, features: FEATURES.none })
      this.#projections.push({ start, end, object: GENERATED.scope, isBlank: true, features: FEATURES.completion })
    }
  }

  #editHelperArguments(): void {
    const { template, textArguments } = this.#view
    const { wraps } = this.#edits
    for (const { helper, start, end, isShorthand } of template.conditions) {
      // TypeScript reports a function or a promise on the left of `&&`.
      if (this.#scope.callsStandard(helper) && !isShorthand) wraps.push({ start, end, before: '(', after: ' && true)' })
    }
    for (const { helper, start, end, operation } of textArguments) {
      if (this.#scope.callsStandard(helper))
        wraps.push({ start, end, before: `${operations}.${operation}(`, after: ')' })
    }
  }

  #editName(use: Use): void {
    const { name, start, kind, isShorthand } = use
    const { wraps, leaves } = this.#edits
    const span = { start, end: start + name.length }
    const isCalled = kind === 'call' || kind === 'callee'
    // The name is spelt with escapes.
    if (!this.#view.source.startsWith(name, start)) return void leaves.push({ start, end: start + 1, isQuiet: true })

    const meaning = this.#scope.mention(name, isCalled)
    const render = meaning === 'helper' ? this.#view.renders.get(start) : undefined
    const isPartial = render !== undefined && this.#editRender(render, span.end)
    if (meaning === 'helper' && !isCalled) this.#refuseAsData(use, span)
    if (meaning !== 'variable') {
      const object = isPartial ? partials : meaning === 'helper' ? helpers : known
      wraps.push({ ...span, before: `${isShorthand ? `${name}: ` : ''}${object}.` })
    }
    const site = this.#scope.definitionSiteOf(name)
    // A variable's declaration is generated, so its origin is looked for in the scope object.
    const projected = FEATURES.completion | (meaning === 'variable' && !site ? NAVIGATION : 0)
    this.#projections.push({ ...span, object: GENERATED.scope, features: projected })
    if (site) this.#projections.push({ ...span, ...site, features: FEATURES.definition })
    const features = FEATURES.all & ~projected & ~(site ? NAVIGATION : 0)
    leaves.push({ ...span, features, isQuiet: isReservedInModules(name) })
  }

  /** TypeScript alone would accept `!isAdmin` and `currentUser.name`, which is the function's name. */
  #refuseAsData({ reading, guardsCall }: Use, span: Span): void {
    const { wraps } = this.#edits
    if (reading?.as === 'tested' && !guardsCall) {
      wraps.push({ ...span, before: `${operations}.test(`, after: ' && true)' })
    } else if (reading?.as === 'object' && (reading.property === 'name' || reading.property === 'length')) {
      wraps.push({ ...span, before: `${operations}.uncalled(`, after: ')' })
    }
  }

  #editLocalsProperty({ name, start, end }: Use): void {
    this.#scope.want(name)
    const isPlain = this.#view.source.slice(start, end) === `locals.${name}` && !isReservedInModules(name)
    if (!isPlain || this.#view.ownNames.has(name) || !this.#scope.isLocalVariable(name)) return
    const span = { start: end - name.length, end }
    const projected = FEATURES.completion | NAVIGATION
    this.#edits.leaves.push({ start, end: span.start, code: ' ' }, { ...span, features: FEATURES.all & ~projected })
    this.#projections.push({ ...span, object: GENERATED.scope, features: projected })
  }

  #editInclude(include: Include): void {
    const call = this.#view.includes.get(include.start)
    if (!include.literal || !call) return
    const target = this.#project.index.resolveInclude(this.#entry, include)
    if (target) {
      this.#checkLocals(call, include.nameEnd, target, this.#scope.inheritedType())
    } else {
      this.#edits.leaves.push({ start: include.start, end: include.nameEnd, code: `${operations}.missingView` })
    }
  }

  /** Says whether the call is known to mean one view. */
  #editRender(call: RenderCall, nameEnd: number): boolean {
    const [name, other] = call.names ?? []
    const target = name && !other ? findRendered(this.#project.index, name, this.#scope.owner) : undefined
    if (target) this.#checkLocals(call, nameEnd, target, '{}')
    return target !== undefined
  }

  /** Further locals are let through, unless one looks like a misspelling of a declared one. */
  #checkLocals({ keys = [], nameSpan }: RenderCall, nameEnd: number, target: ViewEntry, inherited: string): void {
    const names = [...(this.#project.readView(target).template?.declaration?.locals.keys() ?? [])]
    for (const name of names) this.#scope.want(name)
    const absent = names.filter((name) => !keys.includes(name))
    const isMisspelt = keys.some((key) => !names.includes(key) && looksLike(key, absent))
    const wanted = `_.ToPass<${declaredLocalsOf(target, this.#scope.out)}, ${inherited}>`
    const before = `<${wanted}${isMisspelt ? '' : ' & _.UncheckedHelpers'}>`
    this.#edits.wraps.push(insertion(nameEnd, before))
    const object = `${any} as import(${quote(this.#scope.out.pathTo(target.file))})`
    this.#projections.push({ ...nameSpan, object, key: declared, features: FEATURES.definition })
  }
}

function looksLike(name: string, names: string[]): boolean {
  return nearestName(name, names) !== undefined
}

export function virtualModuleOf(
  project: CheckedProject,
  entry: ViewEntry,
  view: AnnotatedView,
  incoming: Incoming,
): VirtualText {
  return new VirtualModule(project, entry, view, incoming).text()
}
