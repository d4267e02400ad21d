// Finds the views during which any helper may be replaced. Those look each one up at each call; the others need not.
//
//   <% controller.helpers.label = other %>      this view, and each that includes or renders it
//   <% chain().label = other %>                 the same, where `chain` returns `this`
//
// What such a view includes is slow in that render only: runtime/render/link.ts sees to that.
import { displayPath } from '../../paths.js'
import { propertyWritesOf } from '../../read/property-writes.js'
import { isRenderName } from '../../read/render-calls.js'
import type { Site } from '../../read/script.js'
import { isWritten, memberName } from '../../read/syntax.js'
import type { Binder } from '../bind/binder.js'
import type { TemplateContext } from '../context.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template, Use } from '../template.js'
import { Callers, functionsAround } from './callers.js'

/** Why a view can't bind its helpers, at an offset of it. */
export interface Replacement {
  offset: number
  why: string
}

export function placeOf({ script, node }: Site, { options }: TemplateContext): string {
  return `${displayPath(options.root, script.file)}:${script.positionOf(node).line}`
}

/** A place where a helper or a controller assigns to a property of this name. */
export function assignmentOf(name: string, { assigned }: TemplateContext): Site | undefined {
  const script = assigned?.scripts.find((each) => propertyWritesOf(each).names.has(name))
  const path = script?.find((node) => memberName(node) === name).find(isWritten)
  return script && path && { script, node: path.node }
}

function handsOnController({ name, kind, reading }: Use): boolean {
  if (name !== 'controller' || kind === 'typeof' || kind === 'property') return false
  return !reading || (reading.as === 'object' && reading.property === 'helpers')
}

/** The names of the functions that may replace any helper, each with the place where it would. */
function replacersOf(context: TemplateContext, callers: () => Callers): Map<string, Site> {
  const replacers = new Map<string, Site>()
  for (const { site, origin } of context.assigned?.ofAnyName ?? []) {
    for (const name of callers().of([...functionsAround(site), ...functionsAround(origin)])) {
      if (!replacers.has(name)) replacers.set(name, site)
    }
  }
  return replacers
}

/** Where a view mentions one of these functions: as a free name, or as the method of anything. */
function mentionOf(
  names: ReadonlyMap<string, unknown>,
  { uses, tags }: Template,
  source: string,
): [string, number] | undefined {
  if (names.size === 0) return undefined
  const use = uses.find(({ name }) => names.has(name))
  if (use) return [use.name, use.start]
  for (const { start, end } of tags) {
    for (const { 1: name = '', index } of source.slice(start, end).matchAll(/\.([\w$]+)\s*\(/g)) {
      if (names.has(name)) return [name, start + index + 1]
    }
  }
  return undefined
}

/** Where the index has only some views, those that they render count too. */
function reachableTemplates(index: ViewIndex, binder: Binder): Set<ViewEntry> {
  if (index.isWhole) return index.templates()
  const reached = new Set(index.templates())
  for (const entry of reached) {
    const calls = binder.bindFile(entry)?.viewCalls.filter(({ kind }) => kind !== 'layout') ?? []
    for (const target of calls.flatMap(({ possibleTargets }) => possibleTargets)) reached.add(target)
  }
  return reached
}

export function findReplacements(
  index: ViewIndex,
  binder: Binder,
  context: TemplateContext,
): Map<ViewEntry, Replacement> {
  const found = new Map<ViewEntry, Replacement>()
  if (context.options.mode === 'runtime') return found
  let known: Callers | undefined
  const callers = (): Callers => (known ??= new Callers(context.assigned?.scripts ?? []))
  const replacers = replacersOf(context, callers)
  const templates = [...reachableTemplates(index, binder)].flatMap((entry) => {
    const { template, source } = index.read(entry.file)
    return template ? { entry, template, source } : []
  })

  for (const { entry, template, source } of templates) {
    const use = template.uses.find(handsOnController)
    const [name, offset = 0] = mentionOf(replacers, template, source) ?? []
    if (use)
      found.set(entry, { offset: use.start, why: 'The view uses `controller` in a way that may replace a helper.' })
    else if (name !== undefined) {
      const place = placeOf(replacers.get(name) as Site, context)
      found.set(entry, { offset, why: `"${name}" may replace a helper, or hands on the view, at ${place}.` })
    }
  }
  if (found.size === 0 && index.isWhole) return found

  // The views that are waiting for one of those have bound their helpers before it runs.
  const renderers = callers().of(['render', 'renderAsync'])
  const waiting = new Map<ViewEntry, [ViewEntry, number][]>()
  const [first] = found.keys()
  const culprit = first ? `"${first.name}"` : 'one that has not been read'
  for (const { entry, template } of templates) {
    const { viewCalls, bindingOf } = binder.bind(entry, template)
    const calls = viewCalls.filter(({ kind }) => kind !== 'layout')
    const mayReachAny =
      calls.find(({ name }) => name === undefined)?.site ??
      template.uses.find(({ name }) => renderers.has(name) && !isRenderName(name) && bindingOf(name).kind === 'helper')
    if (mayReachAny && !found.has(entry)) {
      found.set(entry, {
        offset: mayReachAny.start,
        why: `This may render any view, and ${culprit} may replace a helper.`,
      })
    }
    for (const { site, possibleTargets } of calls) {
      for (const target of possibleTargets) waiting.set(target, [...(waiting.get(target) ?? []), [entry, site.start]])
    }
  }
  for (const target of found.keys()) {
    for (const [entry, offset] of waiting.get(target) ?? []) {
      if (!found.has(entry))
        found.set(entry, { offset, why: `A helper may be replaced while "${target.name}" renders.` })
    }
  }
  return found
}
