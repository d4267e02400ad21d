// How long Vite's dev server takes to start, to give its first page, and to show an edit of a view: from the save,
// through the message that tells the browser to reload, until the page has come.
import { EventEmitter, once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { summarise } from '../statistics.js'
import { writeFiles } from './project.js'

export interface EditJob {
  /** A project from `writeProject`, in TypeScript and with views. */
  root: string
  defaults: '0.2' | '0.3'
  /** Whether the app imports every controller, or only that of its page. */
  importsAll: boolean
}

/** In milliseconds. */
export interface EditResult {
  start: number
  firstPage: number
  /** The median. */
  edit: number
}

const VIEW = 'app/views/item0/index.ejs'
const WARM_UP_EDITS = 2
const EDITS = 9
/** Long enough for the work that follows an edit, such as the generated types. */
const PAUSE = 1000

function serverSource(importsAll: boolean): string {
  return `import { Item0Controller } from './${importsAll ? 'entry' : 'app/controllers/item0_controller'}.ts'
export default { fetch: () => new Response(new Item0Controller().index()) }
`
}

export async function timeEdits({ root, defaults, importsAll }: EditJob): Promise<EditResult> {
  writeFiles(root, { 'server.ts': serverSource(importsAll) })
  const began = performance.now()
  const { createServer } = await import('vite')
  const { default: viewHelpers } = await import('unplugin-view-helpers/vite')
  const vite = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [viewHelpers({ server: 'server.ts', defaults })],
    server: { host: '127.0.0.1', port: 0 },
  })
  await vite.listen()
  const listened = performance.now()
  const browser = new EventEmitter()
  vite.environments.client.hot.send = () => void browser.emit('message')
  const page = async (): Promise<string> => (await fetch(vite.resolvedUrls?.local[0] ?? '')).text()
  await page()
  const firstPage = performance.now() - listened

  const original = readFileSync(join(root, VIEW), 'utf8')
  const times: number[] = []
  for (let edit = 0; edit < WARM_UP_EDITS + EDITS; edit++) {
    await setTimeout(PAUSE)
    const start = performance.now()
    writeFiles(root, { [VIEW]: `${original}edit ${edit}` })
    await once(browser, 'message')
    const text = await page()
    times.push(performance.now() - start)
    if (!text.endsWith(`edit ${edit}`)) throw new Error(`The page does not show edit ${edit}:\n${text}`)
  }
  await vite.close()
  writeFiles(root, { [VIEW]: original })
  return { start: listened - began, firstPage, edit: summarise(times.slice(WARM_UP_EDITS)).median }
}
