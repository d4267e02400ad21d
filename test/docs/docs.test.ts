import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'
import { CATALOGUE } from '../../src/diagnostics/catalogue.js'
import { build, MODES, REPOSITORY } from '../support/index.js'
import { checkedProject, tsc } from '../typecheck/support.js'
import { README_FILES } from './pages.js'

const read = (file) => readFileSync(join(REPOSITORY, file), 'utf8')
const matchesOf = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1])
const app = Object.fromEntries(Object.entries(README_FILES).filter(([file]) => file.startsWith('app/')))
const CONTROLLER = 'app/controllers/events_controller.ts'

test.each(MODES)(`the README's example renders in %s mode`, async (mode) => {
  const { exports, warnings } = await build(app, { mode, entry: CONTROLLER })
  expect(new exports.EventsController().index()).toBe('<h1>Welcome, Ada</h1>\n<p>N/A: Gala</p>\n')
  expect(warnings).toEqual([])
})

test('the README shows what tsc prints', () => {
  const view = 'app/views/events/index.ejs'
  const project = checkedProject({
    ...app,
    [view]: app[view].replace('event.name', 'event.title'),
    'tsconfig.json': README_FILES['tsconfig.json'],
  }).use('vite')
  expect(read('README.md')).toContain(`$ npx tsc --noEmit --runExternalCode\n${tsc(project, '--noEmit')}\`\`\``)
})

test("the README's generated code is that of the page on compilation, which a test holds to the compiler", () => {
  const blocks = matchesOf(read('README.md').split('## What it compiles to')[1], /^```\w+\n(.*?)^```/gms).slice(0, 2)
  expect(blocks.map((block) => read('docs/compilation.md').includes(block))).toEqual([true, true])
})

test('the errors page lists exactly the codes of the catalogue, and when each is raised', () => {
  const rows = [...read('docs/errors.md').matchAll(/^\| `([a-z-]+)` \| ([^|]+) \|/gm)]
  const listed = rows.map(
    ([, code, when]) => `${code}: ${when.replace(/error|warning/g, 'build $&').replace('run-time', 'run time')}`,
  )
  expect(listed.sort()).toEqual(
    Object.entries(CATALOGUE)
      .map(([code, when]) => `${code}: ${when.join(', ')}`)
      .sort(),
  )
})

test('something raises each code of the catalogue', () => {
  const files = globSync('src/**/*.ts', { cwd: REPOSITORY, ignore: ['src/diagnostics/{catalogue.ts,codes}'] })
  const source = files.map(read).join('\n')
  expect(Object.keys(CATALOGUE).filter((code) => !source.includes(`'${code}'`))).toEqual([])
})

test('every link between pages leads somewhere', () => {
  const anchorsOf = (file) =>
    matchesOf(read(file), /^#+ (.*)/gm).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = globSync(['README.md', '{docs,playground}/*.md'], { cwd: REPOSITORY }).flatMap((page) =>
    matchesOf(read(page), /\]\((?!https?:)([^)\s]+)\)/g).flatMap((link) => {
      const [path, anchor] = link.split('#')
      const target = path ? join(dirname(page), path) : page
      const isThere = existsSync(join(REPOSITORY, target)) && (!anchor || anchorsOf(target).includes(anchor))
      return isThere ? [] : `${page}: ${link}`
    }),
  )
  expect(broken).toEqual([])
})
