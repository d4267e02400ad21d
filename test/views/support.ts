import fc from 'fast-check'
import { Views } from '../../src/compiler/template/views.js'
import { type BuildOptions, build, type Files } from '../support/index.js'

/** What a built project's entry exports. */
export type App = Awaited<ReturnType<typeof build>>['exports']

/** Files below `app/views`. */
export function inViews(files: Files, folder = '') {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/views/${folder}${name}`, text]))
}

export const PLAIN_ENTRY = `import { Controller } from 'unplugin-view-helpers/runtime'
  export class PlainController extends Controller {}`

/** Builds views that need no controller of their own. */
export async function buildViews(views: Files, options: BuildOptions) {
  const built = await build({ ...inViews(views), 'entry.ts': PLAIN_ENTRY }, options)
  const { PlainController } = built.exports
  return {
    ...built,
    render: (name: string, locals?: object) => new PlainController().render(name, locals),
    renderAsync: (name: string, locals?: object) => new PlainController().renderAsync(name, locals),
  }
}

/** The template compiler alone, on views in memory and a project with no helpers. */
export function viewsInMemory(files: Files) {
  const reads: string[] = []
  const context = {
    options: { root: '/views', viewsDir: '/views', viewExtensions: ['.ejs'], excludeViews: [], mode: 'compiled' },
    host: {
      listFiles: () => Object.keys(files),
      realPath: (file: string) => file,
      readFile(file: string) {
        reads.push(file)
        const text = files[file.slice('/views/'.length)]
        return text === undefined ? undefined : Buffer.from(text)
      },
    },
    project: { controllers: [], helperFiles: new Map(), allDefinitions: new Map(), standardHelpers: new Map() },
    hasOtherControllers: () => false,
  } as never
  const views = new Views()
  return { views, context, reads, compile: (name: string) => views.compile(`/views/${name}`, context) }
}

export function compileText(text: string | Uint8Array, others: Files = {}) {
  return viewsInMemory({ 'main.ejs': text, ...others }).compile('main.ejs')
}

/** What a render gives, or the kind of error that it throws. */
export function outcomeOf(render: () => unknown) {
  try {
    return { html: render() ?? '' }
  } catch (error) {
    return { throws: error.name }
  }
}

/** Text made of fixed and generated parts. */
export const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''))
