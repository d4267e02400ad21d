import { createRequire } from 'node:module'
import { build, createProject, type Files } from '../../support/index.js'

export const requireHere = createRequire(import.meta.url)

const ENTRY = `
  export { action, useViews } from 'unplugin-view-helpers/express'
  export { useViews as useFastifyViews } from 'unplugin-view-helpers/fastify'`

/** Builds a project whose views are in `views/`, where an engine that reads files finds them too. */
export async function buildViews(views: Files, mode, others: Files = {}) {
  const inFolder = Object.entries(views).map(([name, text]) => [`views/${name}`, text])
  const project = createProject({
    ...Object.fromEntries(inFolder),
    ...others,
    'entry.ts': ENTRY + (others['entry.ts'] ?? ''),
  })
  const { exports } = await build(project, { mode, viewsDir: 'views' })
  return { ...exports, project, folder: project.path('views') }
}
