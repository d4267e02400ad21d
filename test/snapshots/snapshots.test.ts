// Each folder here is a tiny app, beside the code that is generated from it. `npm run snapshots` writes that code.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'
import { APPLICATION_FILE } from '../../src/compiler/host.js'
import { createCompiler } from '../support/index.js'

const apps = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory())

test.each(apps.map(({ name }) => name))('%s', async (name) => {
  const folder = join(import.meta.dirname, name)
  const read = (file) => readFileSync(join(folder, file), 'utf8')
  const files = globSync('app/**', { cwd: folder })
  const options = existsSync(join(folder, 'options.json')) ? JSON.parse(read('options.json')) : {}
  const sources = Object.fromEntries(files.map((file) => [file, read(file)]))
  const { compiler, project, transform } = createCompiler(sources, options)

  const outputs = new Map([[APPLICATION_FILE, await compiler.application()]])
  for (const file of files) {
    const path = file.slice('app/'.length)
    if (path.startsWith('views/')) outputs.set(`${path}.js`, await compiler.view(project.path(file)))
    if (path.startsWith('controllers/')) outputs.set(path, await transform(file))
  }
  for (const [path, { code, diagnostics }] of outputs) {
    expect(diagnostics).toEqual([])
    await expect.soft(code.replaceAll(project.root, '<root>')).toMatchFileSnapshot(join(folder, 'generated', path))
  }
  const stale = globSync('**', { cwd: join(folder, 'generated') }).filter((path) => !outputs.has(path))
  expect(stale).toEqual([])
})
