import { readdirSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { writeTypes } from '../../src/plugin/types-file.js'
import { bundle, createCompiler, createProject } from '../support/index.js'

const FILE = 'view-helpers.d.ts'
const controller = (name: string, body = '') => `import { Controller } from 'unplugin-view-helpers/runtime'
  export class ${name}Controller extends Controller { static { ${body} } }`
const FILES = {
  'app/controllers/home_controller.ts': controller('Home', 'this.helper(() => ({ mice(count: number) {} }))'),
  'app/helpers/home_helper.ts': 'export const first = () => 1',
}

test('the file is written only when its text changes', async () => {
  const { project, compiler, options, refresh } = createCompiler(FILES, { dts: FILE })
  const edit = (files: Record<string, string>) => {
    project.write(files)
    refresh()
    return writeTypes(compiler, options)
  }
  expect(await edit({})).toBe(true)
  const { ino, mtimeMs } = statSync(project.path(FILE))
  expect(await edit({ 'app/helpers/home_helper.ts': '\n\nexport const first = () => 2' })).toBe(false)
  expect(statSync(project.path(FILE))).toMatchObject({ ino, mtimeMs })
  expect(await edit({ [FILE]: project.read(FILE).replaceAll('\n', '\r\n') })).toBe(false)

  expect(
    await edit({
      'app/controllers/home_controller.ts': controller('Home', 'this.helper(() => ({ mice(name: string) {} }))'),
    }),
  ).toBe(true)
  expect(project.read(FILE)).toContain('name: string')
  project.remove('app/helpers/home_helper.ts')
  expect(await edit({})).toBe(true)
  expect(project.read(FILE)).not.toContain('first')
  expect(readdirSync(project.root).sort()).toEqual(['app', 'package.json', FILE])
})

test('a build writes the types of controllers that it does not bundle', async () => {
  const { project } = await bundle({ ...FILES, 'entry.ts': 'export {}' }, { dts: 'types/helpers.d.ts' })
  expect(project.read('types/helpers.d.ts')).toContain('../app/controllers/home_controller.js')
})

test.each([
  ['a file of the user', 'mine.d.ts', 'holds something else'],
  ['a folder', 'app', 'EISDIR'],
  ['a path below a file', 'mine.d.ts/types.d.ts', 'EEXIST'],
])('%s is not overwritten', async (_, dts, cause) => {
  const { project, compiler, options } = createCompiler({ ...FILES, 'mine.d.ts': 'export {}' }, { dts })
  await expect(writeTypes(compiler, options)).rejects.toMatchObject({
    code: 'cannot-write-types',
    message: expect.stringContaining(cause),
  })
  expect(project.read('mine.d.ts')).toBe('export {}')
  expect(readdirSync(project.root).sort()).toEqual(['app', 'mine.d.ts', 'package.json'])
})

test("helper('all') does not repeat the helpers for each controller", async () => {
  const files = ['A', 'B', 'C', 'D'].map((name) => [
    `app/controllers/${name}.ts`,
    controller(name, `this.helper('all')`),
  ])
  const project = createProject({ ...Object.fromEntries(files), 'app/helpers/x_helper.ts': 'export const once = 1' })
  const { compiler, options } = createCompiler(project, { dts: FILE })
  await writeTypes(compiler, options)
  // Once for 'all', and once for `View`.
  expect(project.read(FILE).match(/"once"/g)).toHaveLength(2)
})
