// How long an edit of a view takes to show under Vite's dev server: from the save, through the message that tells the
// browser to reload, until the page has come.
import { EventEmitter, once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { summarise } from '../statistics.js'
import { writeFiles } from './project.js'

export interface EditJob {
  /** A project from `writeProject`, in TypeScript and with views. */
  root: string
}

export interface EditResult {
  /** The median edit. */
  milliseconds: number
}

const VIEW = 'app/views/item0/index.ejs'
const SERVER = `import * as app from './entry.ts'
export default { fetch: () => new Response(new app.Item0Controller().index()) }
`
const WARM_UP_EDITS = 2
const EDITS = 9
/** Long enough for the work that follows an edit, such as the generated types. */
const PAUSE = 1000

export async function timeEdits({ root }: EditJob): Promise<EditResult> {
  writeFiles(root, { 'server.ts': SERVER })
  const { createServer } = await import('vite')
  const { default: viewHelpers } = await import('unplugin-view-helpers/vite')
  const vite = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [viewHelpers({ server: 'server.ts' })],
    server: { host: '127.0.0.1', port: 0 },
  })
  await vite.listen()
  const browser = new EventEmitter()
  vite.environments.client.hot.send = () => void browser.emit('message')
  const page = async (): Promise<string> => (await fetch(vite.resolvedUrls?.local[0] ?? '')).text()
  await page()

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
  return { milliseconds: summarise(times.slice(WARM_UP_EDITS)).median }
}
