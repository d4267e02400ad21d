import { oncePer } from '../../../once-per.js'
import type { LintedView } from '../../lint/linted-view.js'
import { Pages, pagesOf } from '../pages.js'

/** The project's pages, with this view's text in them even where that is an editor's newer one. */
export const pagesWith = oncePer(({ project, entry, template, source }: LintedView): Pages | undefined => {
  const pages = pagesOf(project)
  return pages && source !== project.index.read(entry.file).source ? new Pages(project, { entry, template }) : pages
})
