// Every way in which a view comes to be rendered, and with which locals. The lint and the type check both read it.
//
//   show() { return this.render('show', { event }) }      events/show and its layout get "event"
//   <%- include('row', { index }) %>                      events/row gets "index", and the includer's locals
import { posix } from 'node:path'
import * as t from '@babel/types'
import { defaultLayoutCandidates, layoutCandidates, plainViewName, renderCandidates } from '../../../view-lookup.js'
import type { Location } from '../../diagnostics.js'
import type { LinkedController } from '../../link/linker.js'
import { lineageOf } from '../../link/lookup.js'
import type { Reference } from '../../model.js'
import { findMethod } from '../../read/class-syntax.js'
import { renderCallsIn, rendersOwnView } from '../../read/render-calls.js'
import { locationOf, type Script } from '../../read/script.js'
import { literalText } from '../../read/syntax.js'
import { append } from '../../types/parts.js'
import { namesTestedAt } from '../analyse/guards.js'
import { assignedNames } from '../analyse/uses.js'
import type { Binder } from '../bind/binder.js'
import { controllerPathsOf } from '../bind/view-calls.js'
import type { TemplateContext } from '../context.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import { locateInView } from '../origins.js'
import { type RenderArguments, readRenderArguments, type ScriptRenderCall, scriptRenderCalls } from './render-calls.js'

/** One way in which a view is rendered. */
export interface Render {
  /**
   * A `call` names the view. An `action` with no answer renders its own, and a page goes in a `layout`. A `guess` has
   * a computed name, or is a framework's call.
   */
  kind: 'call' | 'action' | 'layout' | 'guess'
  /** The names of the locals that it passes. Absent where they are not all written in the call. */
  keys: string[] | undefined
  /** Present where it is known to reach this view. Without it, it only may. */
  locate?(): Location
  /** For an include: the view whose locals it hands on too, and the names in the tests that decide whether it runs. */
  includer?: { entry: ViewEntry; tested: string[] }
  /** For a controller's call whose page some of its methods return, so that their types tell the locals. */
  typed?: { reference: Reference; name: string; call: ScriptRenderCall }
}

const UNKNOWN: Render = { kind: 'guess', keys: undefined }

export interface LinkedProject {
  index: ViewIndex
  binder: Binder
  context: TemplateContext
}

export class RenderGraph {
  /** The renders that may reach any view. */
  readonly ofAnyView: Render[] = []
  /** The renders of pages, any of which may reach any layout. */
  readonly ofPages: Render[] = []
  readonly #project: LinkedProject
  readonly #renders = new Map<string, Render[]>()
  readonly #byBasename = new Map<string, [string, ViewEntry][]>()

  /** It reads the views, the controllers and the helper files, and the `otherScripts`. */
  constructor(project: LinkedProject, otherScripts: Script[] = []) {
    const { index, context } = project
    const controllers = context.project.controllers as LinkedController[]
    const files = [...controllers, ...context.project.helperFiles.values()].map(({ location }) => location.file)
    this.#project = project
    const scripts = files.flatMap((file) => context.readScript(file) ?? [])
    for (const [name, entry] of index.byName) append(this.#byBasename, posix.basename(name), [name, entry])
    for (const controller of controllers) if (!controller.isMixin) this.#readController(controller)
    const classes = new Set<unknown>(controllers.map(({ value }) => value.path.node))
    for (const script of new Set([...scripts, ...otherScripts])) {
      for (const call of scriptRenderCalls(script)) if (!classes.has(call.owner)) this.#readOtherCall(call, script)
    }
    for (const entry of index.templates()) this.#readView(entry)
  }

  rendersOf({ file }: ViewEntry): Render[] {
    return this.#renders.get(file) ?? []
  }

  #add({ file }: ViewEntry, render: Render): void {
    append(this.#renders, file, render)
  }

  /** An inherited action looks for its view in the folder of the class that runs it, so each class is read apart. */
  #readController(controller: LinkedController): void {
    const { reference, parent } = controller
    const paths = controllerPathsOf(controller)
    const find = (name: string, where = paths): ViewEntry | undefined =>
      this.#project.index.first(renderCandidates(name, where))
    const members = new Set<string>()
    for (const ancestor of lineageOf(controller)) {
      const { path, context } = ancestor.value
      for (const call of scriptRenderCalls(context.script).filter(({ owner }) => owner === path.node)) {
        const { names, keys, node } = call
        if (!names) this.#addComputed(call, [...paths.map((each) => `${each}/`), ''])
        if (!names) this.ofPages.push(UNKNOWN)
        for (const name of names ?? []) {
          const page = find(name)
          if (!page) continue
          const render: Render = { kind: 'call', keys, locate: () => locationOf({ script: context.script, node }) }
          // Every descendant would repeat an inherited call whose view is the same for all.
          const isRepeat =
            ancestor !== controller && parent?.reference && page === find(name, controllerPathsOf(parent))
          const typed = reference && call.returnedBy.length > 0 ? { reference, name, call } : undefined
          if (!isRepeat) this.#add(page, { ...render, typed })
          this.#addToLayout(page, render, controller, call.layout)
        }
      }
      for (const [name, { location }] of ancestor.members) {
        const page = members.has(name) ? undefined : find(name)
        const method = page && findMethod(path, name)
        members.add(name)
        if (!method || !rendersOwnView(method.node)) continue
        const render: Render = { kind: 'action', keys: [], locate: () => location }
        this.#add(page, render)
        this.#addToLayout(page, render, controller, undefined)
      }
    }
  }

  #addToLayout(
    page: ViewEntry,
    { keys, locate }: Render,
    controller: LinkedController,
    option: t.Node | undefined,
  ): void {
    const { index, binder } = this.#project
    const template = index.templateOf(page)
    if (!template) return
    const passed = template.usesLocalsObject ? undefined : keys && [...keys, ...assignedNames(template), 'body']
    this.ofPages.push({ kind: 'layout', keys: passed })
    const [call, ...others] = [...index.reachedFrom(page)].flatMap((entry) => {
      const each = index.templateOf(entry)
      return each ? binder.bind(entry, each).viewCalls.filter(({ kind }) => kind === 'layout') : []
    })
    const layout = call ? call.target : this.#layoutOf(controller, option)
    if (layout && others.length === 0) this.#add(layout, { kind: 'layout', keys: passed, locate })
  }

  /** The layout of a controller's page, where that is certain. */
  #layoutOf(controller: LinkedController, option: t.Node | undefined): ViewEntry | undefined {
    const { index, context } = this.#project
    const lineage = lineageOf(controller)
    const settings = lineage.map(({ value }) => renderCallsIn(value.path.node).layouts).find(({ length }) => length > 0)
    const [value, other] = option ? [option] : (settings ?? [])
    if (other || (!value && lineage.some(({ hasUnknownAncestor }) => hasUnknownAncestor))) return undefined
    const name = literalText(value)
    if (name !== undefined) return index.first(layoutCandidates(name, 'controller'))
    if (value && !t.isBooleanLiteral(value, { value: true })) return undefined
    return index.first(defaultLayoutCandidates(controllerPathsOf(controller), context.options.defaults))
  }

  /** Any controller may make the call, and a framework may have other folders, so a name reaches each that ends in it. */
  #readOtherCall(call: ScriptRenderCall, script: Script): void {
    const { names, keys, isPartial, node } = call
    if (!names) this.#addComputed(isPartial ? call : { ...call, keys: undefined }, [])
    if (!names && !isPartial) this.ofPages.push(UNKNOWN)
    for (const name of (names ?? []).map(plainViewName)) {
      const alike = this.#byBasename.get(posix.basename(name)) ?? []
      const views = alike.flatMap(([each, entry]) => (`/${each}`.endsWith(`/${name}`) ? entry : []))
      const locate = views.length === 1 ? () => locationOf({ script, node }) : undefined
      for (const view of views) this.#add(view, isPartial ? { kind: 'call', keys, locate } : { kind: 'guess', keys })
      if (views.length > 0 && !isPartial) this.ofPages.push(UNKNOWN)
    }
  }

  #readView(entry: ViewEntry): void {
    const { index, binder } = this.#project
    const template = index.templateOf(entry)
    if (!template) return void this.ofAnyView.push(UNKNOWN)
    const calls = new Map(template.calls.map((call) => [call.start, call]))
    for (const { kind, site, name, target, possibleTargets } of binder.bind(entry, template).viewCalls) {
      if (kind === 'layout') {
        // A layout that has a layout hands on what it assigns.
        this.ofPages.push({ kind, keys: template.usesLocalsObject ? undefined : [...assignedNames(template)] })
        continue
      }
      const args = calls.get(site.start)?.args
      const { names, prefix, keys } = args
        ? readRenderArguments(args)
        : { names: undefined, prefix: '', keys: undefined }
      const includer = kind === 'include' ? { entry, tested: namesTestedAt(template, site.start) } : undefined
      const folder = entry.path.replace(/[^/]*$/, '')
      if (name === undefined) {
        for (const each of names ?? [prefix]) this.#addComputed({ prefix: each, keys }, [folder], includer)
      }
      const locate = (): Location => locateInView(entry.file, index.read(entry.file), site.start)
      for (const view of possibleTargets) {
        const isCertain = view === target || possibleTargets.length === 1
        this.#add(view, { kind: 'call', keys, includer, locate: isCertain ? locate : undefined })
      }
    }
  }

  /** A computed name is taken to reach the views that its start allows, or with no start those in these folders. */
  #addComputed(
    { prefix, keys }: Pick<RenderArguments, 'prefix' | 'keys'>,
    folders: string[],
    includer?: Render['includer'],
  ): void {
    if (!prefix) this.ofAnyView.push({ kind: 'guess', keys, includer })
    const starts = [...folders, ...(prefix ? [''] : [])].map((folder) => posix.join('/', folder, prefix).slice(1))
    for (const entry of this.#project.index.entries) {
      const isReached = (start: string): boolean =>
        entry.path.startsWith(start) && (prefix !== '' || !entry.path.includes('/', start.length))
      if (starts.some(isReached)) this.#add(entry, { kind: 'guess', keys: includer ? undefined : keys })
    }
  }
}
