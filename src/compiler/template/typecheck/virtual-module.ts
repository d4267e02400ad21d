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
import * as t from '@babel/types'
import { traitsOf } from '../../../helper-traits.js'
import { nearestName } from '../../../nearest.js'
import { quote } from '../../emit/imports.js'
import { isReservedInModules } from '../analyse/sloppy.js'
import { spanOf } from '../analyse/syntax.js'
import type { ViewEntry } from '../link/view-index.js'
import { conditionsIn } from '../lint/conditions.js'
import { LintedView } from '../lint/linted-view.js'
import { localsTestedAt, renderLacking } from '../lint/names/missing-local.js'
import { keysOf } from '../locals/render-calls.js'
import type { Span } from '../parse/scan.js'
import type { Call, Use } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import type { AnnotatedView } from './annotated-view.js'
import { type CodeEdits, insertion, writeCode } from './code-edits.js'
import { GENERATED } from './generated-names.js'
import { declaredLocalsOf, type Incoming } from './incoming-locals.js'
import { FEATURES, MappedText, type VirtualText } from './mapped-text.js'
import type { CheckedProject } from './project.js'
import { canRename } from './renaming.js'
import { isUnchecked, suppressionsIn } from './suppressions.js'
import { CLOSING, ViewScope } from './view-scope.js'

const { absent, any, declared, helpers, known, operations, partials, shared } = GENERATED

const UNKNOWN_NAME_CODES: string[] = ['unknown-name', 'unknown-helper', 'helper-not-included']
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
  readonly #linted: LintedView
  /** The offsets of the calls of `render` that are known to mean one view. */
  readonly #partials = new Set<number>()
  readonly #view: AnnotatedView
  readonly #features = new Map<string, number>()
  readonly #problems: TemplateProblem[]
  readonly #incoming: Incoming
  readonly #scope: ViewScope
  readonly #edits: CodeEdits = { wraps: [], leaves: [] }
  readonly #projections: Projection[] = []

  constructor(project: CheckedProject, entry: ViewEntry, view: AnnotatedView, incoming: Incoming) {
    this.#project = project
    this.#view = view
    this.#incoming = incoming
    const { template, source, edits, comparedWith } = view
    this.#linted = new LintedView(project.linter.project, entry, template, source)
    this.#problems = project.linter.lint(entry, template, source)
    this.#scope = new ViewScope(project, this.#linted.bound, incoming)
    for (const name of this.#unknownNames()) this.#scope.unknown.add(name)
    const tested = new Set(template.guards.flatMap(({ names }) => names))
    this.#scope.discriminants.push(
      ...[...tested].filter((name) => incoming.isDiscriminant(name, comparedWith.get(name))),
    )
    this.#editTags()
    for (const call of template.calls) this.#editArguments(call)
    this.#edits.wraps = this.#edits.wraps.concat(edits.wraps)
    this.#edits.leaves = this.#edits.leaves.concat(template.rewrites, edits.leaves)
    for (const { start, name } of template.internals)
      this.#edits.leaves.push({ start, end: start + name.length, code: any })
    for (const call of template.calls) this.#editViewCall(call)
    for (const use of template.uses) if (use.kind !== 'property') this.#editName(use)
    for (const use of template.uses) if (use.kind === 'property') this.#editLocalsProperty(use)
  }

  /** The names that the build would report. Where no controller is known to render the view, they may be its locals. */
  #unknownNames(): string[] {
    const incoming = this.#incoming
    const { entry, template, bound, project } = this.#linted
    // EJS 2's `<% include name %>` shares its variables both ways.
    if (template.directives.length > 0 || project.index.isSpliced(entry)) return []
    const isCertain = (incoming.isTyped || bound.owner !== undefined) && !bound.isUncertain
    const offsets = this.#problems
      .filter(({ code, severity }) => UNKNOWN_NAME_CODES.includes(code) && (severity !== 'warning' || isCertain))
      .map(({ offset }) => offset)
    const names = template.uses.filter(({ start }) => offsets.includes(start)).map(({ name }) => name)
    return names.filter((name) => template.declaration || !incoming.mayPass(name))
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
    this.#writeWarnings(out)
    const code = [localsType ?? [], template.tags].flat().sort((a, b) => a.start - b.start)
    return out.finish(suppressionsIn(source, comments, code), codeEnd)
  }

  /** A mapper can only report errors, which would fail `tsc`. A use of something deprecated shows in an editor alone. */
  #writeWarnings(out: MappedText): void {
    const { source } = this.#view
    for (const { code, message, remedy, severity, offset: start } of this.#problems) {
      if (severity !== 'warning' || start >= source.length) continue
      const key = quote(`${message} ${remedy} [${code}]`)
      out.write(`(${any} as {\n/** @deprecated */\n${key}: 0 })[`)
      out.writeFor({ start, end: start + (/^[\w<%=-]+/.exec(source.slice(start, start + 40))?.[0].length ?? 1) }, key)
      out.write('];\n')
    }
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

  /** Checks what a built-in helper only tests, and what it makes text of, where a record shows as "[object Object]". */
  #editArguments(call: Call): void {
    const { helper, method, args } = call
    const traits = this.#scope.callsBuiltIn(helper) && traitsOf(this.#linted.project.context.options, helper, method)
    if (!traits) return
    const wrap = (node: t.Node | undefined, before: string, after: string): void => {
      const isTyped = t.isMemberExpression(node) || t.isCallExpression(node) || t.isIdentifier(node)
      if (isTyped && !t.isIdentifier(node, { name: 'undefined' }))
        this.#edits.wraps.push({ ...spanOf(node), before, after })
    }
    // TypeScript reports a function or a promise on the left of `&&`.
    for (const { node, isShorthand } of conditionsIn(call, traits)) if (!isShorthand) wrap(node, '(', ' && true)')
    if (traits.choices !== undefined) wrap(args[traits.choices], `${operations}.choices(`, ')')
    if (traits.text === undefined) return
    // Where the element is named first, what comes before a block is the attributes.
    const next = typeof traits.element === 'number' ? args[traits.text + 1] : undefined
    if (!next || t.isObjectExpression(next)) wrap(args[traits.text], `${operations}.text(`, ')')
  }

  #editName(use: Use): void {
    const { name, start, kind, isShorthand } = use
    const { wraps, leaves } = this.#edits
    const span = { start, end: start + name.length }
    const isCalled = kind === 'call' || kind === 'callee'
    // The name is spelt with escapes.
    if (!this.#view.source.startsWith(name, start)) return void leaves.push({ start, end: start + 1, isQuiet: true })

    const meaning = this.#scope.mention(name, isCalled)
    if (meaning === 'helper' && !isCalled) this.#refuseAsData(use, span)
    if (meaning === 'variable') this.#requirePassed(use, span)
    else {
      const object = this.#partials.has(start) ? partials : meaning === 'helper' ? helpers : known
      wraps.push({ ...span, before: `${isShorthand ? `${name}: ` : ''}${object}.` })
    }
    const site = this.#scope.definitionSiteOf(name)
    // A variable's declaration is generated, so its origin is looked for in the scope object.
    const projected = FEATURES.completion | (meaning === 'variable' && !site ? NAVIGATION : 0)
    this.#projections.push({ ...span, object: GENERATED.scope, features: projected & this.#featuresOf(name) })
    if (site) this.#projections.push({ ...span, ...site, features: FEATURES.definition })
    const features = this.#featuresOf(name) & ~projected & ~(site ? NAVIGATION : 0)
    leaves.push({ ...span, features, isQuiet: isReservedInModules(name) })
  }

  #featuresOf(name: string): number {
    const features = this.#features.get(name) ?? FEATURES.all & ~(canRename(this.#linted, name) ? 0 : FEATURES.rename)
    this.#features.set(name, features)
    return features
  }

  /** Makes an error of a local that some render lacks, unless a test may have ruled that render out. */
  #requirePassed(use: Use, span: Span): void {
    const { name, start, isShorthand, startsStatement } = use
    if (this.#linted.kindOf(name) === 'declared' || !this.#incoming.passes(name) || !renderLacking(this.#linted, use))
      return
    const tested = localsTestedAt(this.#linted, use)
    if (!tested.every((each) => this.#scope.discriminants.includes(each))) return
    const absence = tested.length > 0 ? absent + name : `${any} as _.Absent`
    if (startsStatement) this.#edits.wraps.push(insertion(start, ';'))
    this.#edits.wraps.push({
      ...span,
      before: `${isShorthand ? `${name}: ` : ''}(${operations}.passed(${absence}), `,
      after: ')',
    })
  }

  /** TypeScript alone would accept `!isAdmin` and `currentUser.name`, which is the function's name. */
  #refuseAsData({ name, reading }: Use, span: Span): void {
    const { wraps } = this.#edits
    if (reading?.as === 'tested' && !this.#linted.bound.testsPresenceOf(name)) {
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
    this.#projections.push({ ...span, object: GENERATED.scope, features: projected & this.#featuresOf(name) })
  }

  #editViewCall(call: Call): void {
    const { helper, start } = call
    const { kind, name, target } = this.#linted.viewCallOf(call) ?? {}
    const callee = { start, end: start + helper.length }
    if (kind === 'include' && target) this.#checkLocals(call, target, this.#scope.inheritedType())
    else if (kind === 'include' && name !== undefined)
      this.#edits.leaves.push({ ...callee, code: `${operations}.missingView` })
    // A name with no slash means nothing certain without a controller.
    if (
      kind !== 'render' ||
      !target ||
      !this.#scope.callsBuiltIn(helper) ||
      !(this.#scope.owner || name?.includes('/'))
    )
      return
    this.#checkLocals(call, target, shared)
    this.#partials.add(start)
  }

  /** Further locals are let through, unless one looks like a misspelling of a declared one. */
  #checkLocals({ helper, start, args: [viewName, locals] }: Call, target: ViewEntry, inherited: string): void {
    const keys = keysOf(locals) ?? []
    const names = [...(this.#project.readView(target).template?.declaration?.locals.keys() ?? [])]
    for (const name of names) this.#scope.want(name)
    const missing = names.filter((name) => !keys.includes(name))
    const isMisspelt = keys.some((key) => !names.includes(key) && nearestName(key, missing))
    const wanted = `_.ToPass<${declaredLocalsOf(target, this.#scope.out)}, ${inherited}>`
    const before = `<${wanted}${isMisspelt ? '' : ' & _.UncheckedHelpers'}>`
    this.#edits.wraps.push(insertion(start + helper.length, before))
    const object = `${any} as import(${quote(this.#scope.out.pathTo(target.file))})`
    this.#projections.push({ ...spanOf(viewName as t.Node), object, key: declared, features: FEATURES.definition })
  }
}

export function virtualModuleOf(
  project: CheckedProject,
  entry: ViewEntry,
  view: AnnotatedView,
  incoming: Incoming,
): VirtualText {
  return new VirtualModule(project, entry, view, incoming).text()
}
