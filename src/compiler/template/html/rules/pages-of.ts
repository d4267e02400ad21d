import { oncePer } from '../../../once-per.js'
import type { LintedView } from '../../lint/linted-view.js'
import { Pages, pagesOf } from '../pages.js'

const editedPages = oncePer(({ project, entry, template }: LintedView) => new Pages(project, { entry, template }))

/** The project's pages, with this view's text in them even where that is an editor's newer one. */
export function pagesWith(view: LintedView, alwaysRead = false): Pages | undefined {
  const { project, entry, source } = view
  const pages = pagesOf(project, alwaysRead)
  return pages && source !== project.index.read(entry.file).source ? editedPages(view) : pages
}
