// Lists the tags that print something else under escaping by context than when every tag is escaped as text.
import { changedByDefaults } from '../../../diagnostics/build/defaults.js'
import { ESCAPING_CHANGES } from '../../../diagnostics/build/html.js'
import type { Diagnostic } from '../../diagnostics.js'
import type { ViewEntry } from '../link/view-index.js'
import type { LinkedProject } from '../locals/render-graph.js'
import { diagnoseInView } from '../origins.js'
import type { TemplateProblem } from '../template-error.js'
import { describe } from './describe.js'
import type { PrintStep, Value } from './flow/flow.js'
import { merged } from './lists.js'
import type { Callees } from './outputs.js'
import { type Pages, pagesOf } from './pages.js'
import type { Printer } from './printers.js'

/** Whether the source shows that this tag's values are none that its printer changes. */
function isUnchanged([escaper]: Printer[number], { values, tag }: PrintStep, callees: Callees): boolean {
  const isPath = (value: Value): boolean =>
    value.kind === 'call' &&
    value.name !== undefined &&
    callees.bound.bindingOf(value.name).definition?.kind === 'route'
  const givesMarkup = (value: Value): boolean =>
    value.kind === 'call' && value.name !== 'raw' && /^(?:markup|safe-text)$/.test(callees.traitsOf(value)?.gives ?? '')
  if (escaper === 'escapeAttribute') return tag.kind === 'escaped' && !values.some(givesMarkup)
  return (
    escaper === 'wholeUrl' &&
    values.every((value) => isPath(value) || (value.kind === 'literal' && !value.text.includes(':')))
  )
}

function changesIn(pages: Pages, entry: ViewEntry): TemplateProblem[] {
  const changes = new Map<number, TemplateProblem>()
  for (const { printers, readings } of pages.modulesOf(entry)) {
    for (const [step, [visit]] of merged(readings.map(({ prints }) => prints))) {
      const [escaper] = printers.get(step.tag) ?? []
      if (!escaper || !visit || readings.every(({ callees }) => isUnchanged(escaper, step, callees))) continue
      const { change, remedy } = ESCAPING_CHANGES.find(({ escapers }) =>
        escapers.test(escaper[0]),
      ) as (typeof ESCAPING_CHANGES)[number]
      const offset = step.tag.open
      changes.set(offset, {
        ...changedByDefaults(`This tag stands in ${describe(visit.place)}. ${change}`, remedy),
        offset,
      })
    }
  }
  return [...changes.values()].sort((a, b) => a.offset - b.offset)
}

/** For a project that is compiled under `defaults: '0.3'`. */
export function escapingChanges(project: LinkedProject): Diagnostic[] {
  const { index } = project
  const pages = pagesOf(project)
  return [...index.templates()].flatMap((entry) =>
    (pages ? changesIn(pages, entry) : []).map((problem) =>
      diagnoseInView(entry.file, index.read(entry.file), problem),
    ),
  )
}
