// The names of a page's fragments.
//
//   <%= fragment('rows', () => { %>…<% }) %><%- include('pager') %>      "rows", and those of the pager
import { renderCandidates } from '../../../view-lookup.js'
import { oncePer } from '../../once-per.js'
import type { ViewEntry } from '../link/view-index.js'
import { scriptRenderCalls } from './render-calls.js'
import type { LinkedProject } from './render-graph.js'

/** The partials that helpers render, which any page may have. Absent where helpers may add fragments of any name. */
const partialsOfHelpers = oncePer(({ index, context }: LinkedProject): ViewEntry[] | undefined => {
  const { controllers, helperFiles } = context.project
  const files = new Set([...controllers, ...helperFiles.values()].map(({ location }) => location.file))
  const scripts = [...files].flatMap((file) => context.readScript(file) ?? [])
  const calls = scripts.filter(({ code }) => code.includes('render')).flatMap(scriptRenderCalls)
  const partials = calls.filter(({ isPartial }) => isPartial)
  if (partials.some(({ names }) => !names) || scripts.some(({ code }) => /\.fragment\s*\(/.test(code))) return undefined
  return index.all(partials.flatMap(({ names = [] }) => names).flatMap((name) => renderCandidates(name, index.folders)))
})

/** Absent where one of them, or a view that the page reaches, has a computed name. A layout's are not the page's. */
export function fragmentsOf(project: LinkedProject, page: ViewEntry): string[] | undefined {
  const { index, binder } = project
  const partials = partialsOfHelpers(project)
  const names = new Set<string>()
  const reached = new Set([page, ...(partials ?? [])])
  for (const entry of reached) {
    const template = index.templateOf(entry)
    if (!template || !partials) return undefined
    const { viewCalls, bindingOf, isUncertain } = binder.bind(entry, template)
    const uses = template.uses.filter(({ name }) => name === 'fragment' && bindingOf(name).kind === 'built-in')
    const calls = viewCalls.filter(({ kind }) => kind !== 'layout')
    if (isUncertain || uses.some(({ literal }) => !literal) || calls.some(({ name }) => name === undefined))
      return undefined
    for (const { literal } of uses) names.add(literal?.text as string)
    for (const target of calls.flatMap(({ possibleTargets }) => possibleTargets)) reached.add(target)
  }
  return [...names]
}

/** `fragmentsOf`, for the generated types. A project with no fragment pays nothing for it. */
export function typedFragmentsOf(project: LinkedProject, page: ViewEntry): string[] | undefined {
  return hasFragments(project) ? fragmentsOf(project, page) : undefined
}

const hasFragments = oncePer(({ index }: LinkedProject) =>
  [...index.templates()].some((entry) => index.templateOf(entry)?.identifiers.has('fragment')),
)
