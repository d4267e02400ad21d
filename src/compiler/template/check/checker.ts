import { Binder } from '../bind/binder.js'
import type { TemplateContext } from '../context.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import { Linter } from '../lint/linter.js'
import type { Template } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import { checkIncludes } from './includes.js'

/** The linter under its old name, until its caller has moved. */
export class Checker extends Linter {
  constructor(index: ViewIndex, resolver: HelperResolver, context: TemplateContext) {
    super({ index, binder: new Binder(index, resolver, context), context }, resolver)
  }

  check(entry: ViewEntry, template: Template): TemplateProblem[] {
    const { index } = this.project
    return [...checkIncludes(index, entry, template), ...this.lint(entry, template, index.read(entry.file).source)]
  }
}
