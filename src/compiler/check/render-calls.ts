// Whether the views and layouts that controllers name exist, by the rules of view-lookup.ts, and whether each
// page that an action renders is used, with its options. All are warnings, since the code may never run.
//
//   return this.render('indx')      missing-view: Did you mean "index"?
//   this.render('index')            dropped-render
import { posix } from 'node:path'
import * as t from '@babel/types'
import * as mistakes from '../../diagnostics/build/controller-mistakes.js'
import * as problems from '../../diagnostics/build/declarations.js'
import { unusedLayout } from '../../diagnostics/build/view-mistakes.js'
import { nearestName } from '../../nearest.js'
import { defaultLayoutCandidates, layoutCandidates, plainViewName, renderCandidates } from '../../view-lookup.js'
import type { Analysis } from '../analysis.js'
import { isOwn } from '../applications.js'
import type { Diagnostic } from '../diagnostics.js'
import type { CompilerOptions } from '../host.js'
import type { ControllerIndex } from '../link/discover/controller-index.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import { findMethod } from '../read/class-syntax.js'
import { type MisplacedLayout, type NamedView, renderCallsIn, rendersOwnView } from '../read/render-calls.js'
import { diagnoseAt } from '../read/script.js'
import { literalText } from '../read/syntax.js'
import { controllerPathsOf } from '../template/bind/view-calls.js'
import { hasUnseenRelatives } from './members.js'

/** Every name that a view answers to. */
export type ViewNames = ReadonlyMap<string, unknown>

export async function checkRenderCalls(
  { options, controllers: index }: Analysis,
  controllers: LinkedController[],
  views: ViewNames,
): Promise<Diagnostic[]> {
  // A mixin's class is linked once for each call. A name in it is right if any of those controllers finds it.
  const byNode = new Map<unknown, LinkedController[]>()
  for (const each of controllers.filter(({ ownership }) => isOwn(options, ownership))) {
    const { node } = each.value.path
    byNode.set(node, [...(byNode.get(node) ?? []), each])
  }

  const diagnostics: Diagnostic[] = []
  for (const classes of byNode.values()) {
    const { path, context } = (classes[0] as LinkedController).value
    const { script } = context
    if (script.isInstalled) continue
    const { named, dropped, misplacedLayouts } = renderCallsIn(path.node)
    for (const { method, node } of dropped) {
      if (!mayOverride(classes, method, index))
        diagnostics.push(diagnoseAt({ script, node }, problems.droppedRender(method)))
    }
    const ignored = misplacedLayouts
      .filter((each) => meansLayout(each, views))
      .map(({ node, place }) => diagnoseAt({ script, node }, mistakes.misplacedLayout(place)))
    if (ignored.length > 0 && !mayOverride(classes, 'render', index)) diagnostics.push(...ignored)
    if (
      classes.every((each) => lacksApplicationLayout(each, views, options)) &&
      !mayOverride(classes, 'render', index)
    ) {
      const { className = 'this controller' } = classes[0] as LinkedController
      diagnostics.push(diagnoseAt({ script, node: path.node.id ?? path.node }, unusedLayout(className)))
    }
    for (const view of named) {
      // With no view at all, the fault is the folder's, and one warning says enough.
      if (views.size === 0 && diagnostics.some(({ code }) => code === 'missing-view')) break
      if (await mayExist(view, classes, views, index)) continue
      const [tried, nearest] = [candidatesOf(view, classes), nearestView(view, classes, views)]
      diagnostics.push(
        diagnoseAt({ script, node: view.node }, problems.missingRenderedView(view.kind, view.name, tried, nearest)),
      )
    }
  }
  return diagnostics
}

/** Whether its pages have no layout now, and would have the application's under the defaults of 0.3. */
function lacksApplicationLayout(controller: LinkedController, views: ViewNames, options: CompilerOptions): boolean {
  const paths = controllerPathsOf(controller)
  const hasLayout = (defaults: CompilerOptions['defaults']): boolean =>
    defaultLayoutCandidates(paths, defaults).some((name) => views.has(name))
  if (hasLayout(options.defaults) || !hasLayout('0.3') || controller.isMixin || isAbstract(controller)) return false
  const lineage = lineageOf(controller)
  if (hasUnknownPath(controller) || lineage.some(({ value }) => renderCallsIn(value.path.node).layouts.length > 0))
    return false
  const hasView = (name: string): boolean => renderCandidates(name, paths).some((each) => views.has(each))
  const { path } = controller.value
  const isAction = (name: string): boolean => hasView(name) && rendersOwnView(findMethod(path, name)?.node)
  return renderCallsIn(path.node).usesLayout || [...controller.members.keys()].some(isAction)
}

/** `layout: 'grid'` is data, unless there is such a layout. */
function meansLayout({ place, value }: MisplacedLayout, views: ViewNames): boolean {
  if (place === 'method' || t.isBooleanLiteral(value, { value: false })) return true
  const name = literalText(value ?? undefined)
  return name !== undefined && layoutCandidates(name, 'controller').some((each) => views.has(each))
}

/** A class with its own `render` may do anything with the name and the page. */
function mayOverride(classes: LinkedController[], method: string | undefined, index: ControllerIndex): boolean {
  if (method === undefined) return false
  const relatives = withDescendantsOfAll(classes, index).flatMap(lineageOf)
  return relatives.some(({ members, hasUnknownAncestor }) => members.has(method) || hasUnknownAncestor)
}

async function mayExist(
  view: NamedView,
  classes: LinkedController[],
  views: ViewNames,
  index: ControllerIndex,
): Promise<boolean> {
  const isFoundBy = (users: LinkedController[]): boolean => candidatesOf(view, users).some((name) => views.has(name))
  if (isFoundBy(classes) || mayOverride(classes, view.method, index)) return true
  if (view.kind === 'layout' || view.name.includes('/')) return false

  // The name is also looked for under the path of whichever subclass renders it.
  if (isFoundBy(withDescendantsOfAll(classes, index))) return true
  if (classes.some(isAbstract)) return true
  if (![...views.keys()].some((name) => posix.basename(name) === plainViewName(view.name))) return false
  await index.discoverAll()
  const descendants = withDescendantsOfAll(classes, index)
  return isFoundBy(descendants) || descendants.some((each) => hasUnseenRelatives(each) || hasUnknownPath(each))
}

function withDescendantsOfAll(classes: LinkedController[], index: ControllerIndex): LinkedController[] {
  return classes.flatMap((each) => index.withDescendants(each))
}

function isAbstract({ value: { path } }: LinkedController): boolean {
  return 'abstract' in path.node && path.node.abstract === true
}

function hasUnknownPath(controller: LinkedController): boolean {
  return lineageOf(controller).some(
    ({ fallback, value }) => fallback && value.context.script.code.includes('controllerPath'),
  )
}

function candidatesOf({ kind, name }: Pick<NamedView, 'kind' | 'name'>, classes: LinkedController[]): string[] {
  if (kind === 'layout') return layoutCandidates(name, 'controller')
  return renderCandidates(name, [...new Set(classes.flatMap(controllerPathsOf))])
}

/** A name that would be found, as the controller would write it: a similar one, or the same one in another folder. */
function nearestView(view: NamedView, classes: LinkedController[], views: ViewNames): string | undefined {
  const names = [...views.keys()]
  const name = plainViewName(view.name)
  const folders = candidatesOf(view, classes).map((path) => path.slice(0, path.length - name.length))
  const reachable = folders.flatMap((folder) =>
    names.filter((each) => each.startsWith(folder)).map((each) => each.slice(folder.length)),
  )
  return nearestName(name, reachable) ?? names.find((each) => posix.basename(each) === posix.basename(name))
}
