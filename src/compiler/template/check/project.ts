// What is wrong with the views folder.
import { posix } from 'node:path'
import { noViews } from '../../../diagnostics/build/view-files.js'
import { type Diagnostic, diagnose } from '../../diagnostics.js'
import type { TemplateContext } from '../context.js'
import type { ViewIndex } from '../link/view-index.js'
import { problemWithName } from '../link/view-paths.js'

function checkFolder(index: ViewIndex, { host, options }: TemplateContext): Diagnostic[] {
  const { viewsDir, viewExtensions } = options
  if (index.entries.length > 0) return []
  const files = host.listFiles(viewsDir)
  if (files.length === 0 && !host.isFolder(viewsDir)) return []
  const other = files.find((file) => !viewExtensions.some((extension) => file.endsWith(extension)))
  const file = other === undefined ? viewsDir : `${viewsDir}/${other}`
  return [diagnose({ file, line: 1, column: 1 }, '', noViews(viewExtensions, other && posix.extname(other)))]
}

export function checkViewsFolder(index: ViewIndex, context: TemplateContext): Diagnostic[] {
  const badNames = index.entries.flatMap((entry) => {
    const problem = problemWithName(entry)
    return problem ? diagnose({ file: entry.file, line: 1, column: 1 }, index.read(entry.file).text, problem) : []
  })
  return [...badNames, ...checkFolder(index, context)]
}
