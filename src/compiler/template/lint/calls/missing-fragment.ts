// this.render('index', locals, { fragment: 'rowz' })      the page has "rows"
import * as t from '@babel/types'
import { missingFragment as problem } from '../../../../diagnostics/build/view-names.js'
import { nearestName } from '../../../../nearest.js'
import { renderCandidates } from '../../../../view-lookup.js'
import type { LinkedController } from '../../../link/linker.js'
import { memberNamed } from '../../../link/lookup.js'
import { outcomesOf, propertiesNamed } from '../../../read/render-calls.js'
import { diagnoseAt } from '../../../read/script.js'
import { literalText } from '../../../read/syntax.js'
import { controllerPathsOf } from '../../bind/view-calls.js'
import { fragmentsOf } from '../../locals/fragments.js'
import { scriptRenderCalls } from '../../locals/render-calls.js'
import type { LintedProject, ProjectFindings } from '../linted-view.js'

export function* missingFragment(project: LintedProject): ProjectFindings {
  for (const controller of project.context.project.controllers as LinkedController[]) {
    const { path, context } = controller.value
    const { script } = context
    // A class with its own `render` may do anything with its options.
    if (!script.code.includes('fragment') || controller.isMixin || memberNamed(controller, 'render')) continue
    for (const { names = [], node } of scriptRenderCalls(script).filter(({ owner }) => owner === path.node)) {
      const pages = names.flatMap(
        (name) => project.index.first(renderCandidates(name, controllerPathsOf(controller))) ?? [],
      )
      const known = pages.map((page) => fragmentsOf(project, page))
      if (pages.length === 0 || known.includes(undefined)) continue
      const fragments = known.flat() as string[]
      const wanted = propertiesNamed('fragment', node.arguments[2])
        .flatMap(({ value }) => outcomesOf(value))
        .flatMap((value) => (t.isArrayExpression(value) ? value.elements.flatMap(outcomesOf) : value))
      for (const each of wanted) {
        const name = literalText(each)
        if (name === undefined || fragments.includes(name)) continue
        yield diagnoseAt(
          { script, node: each },
          problem(names.join('" or "'), name, fragments, nearestName(name, fragments)),
        )
      }
    }
  }
}
