import { basename, resolve } from 'node:path'
import { withSlashes } from '../plugin/host/paths.js'
import { checkOptions } from '../plugin/options.js'
import { packageRootOf } from '../plugin/package-options.js'
import { buildViews } from '../plugin/unbundled/build.js'
import type { Arguments } from './arguments.js'
import { count, type Outcome } from './outcome.js'

/** It reads no bundler's config, since the app that loads its output has none. */
export async function build({
  root,
  folders,
  options,
}: Pick<Arguments, 'root' | 'options'> & { folders: string[] }): Promise<Outcome> {
  const project = withSlashes(root === undefined ? packageRootOf('.') : resolve(root))
  const report = await buildViews(
    project,
    folders.map((folder) => resolve(root ?? '.', folder)),
    checkOptions(options),
  )
  const { file, views, errors, warnings } = report
  const summary = file
    ? `Wrote ${count(views, 'view')} to ${basename(file)}.`
    : 'Nothing was written. If the app never renders a broken view, list it in the option "excludeViews".'
  return {
    exitCode: file ? 0 : 1,
    text: [...errors.map((text) => `error: ${text}`), ...warnings.map((text) => `warning: ${text}`), summary].join(
      '\n\n',
    ),
    json: { ...report, file: file ? basename(file) : null },
  }
}
