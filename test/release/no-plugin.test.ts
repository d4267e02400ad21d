import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { createProject, installPackage, runNode } from '../support/index.js'

const APP = `
  import { action } from 'unplugin-view-helpers/express'
  import { Controller } from 'unplugin-view-helpers/runtime'
  class HomeController extends Controller {
    static { this.helper({ greet: () => 'hello' }) }
    index() {}
  }
  console.log(HomeController.helpers.greet(), typeof action(HomeController, 'index'))`

test.each([
  ['cjs', 'bundle.cjs'],
  ['esm', 'bundle.mjs'],
] as const)(
  'a %s bundle made without the plugin runs, and holds nothing that loads the compiler',
  async (format, file) => {
    const project = installPackage(createProject({ 'app.js': APP }))
    const settings = { absWorkingDir: project.root, entryPoints: ['app.js'], outfile: file, bundle: true }
    await build({ ...settings, platform: 'node', format })
    expect(await runNode(project.path(file))).toBe('hello function\n')
    expect(project.read(file)).not.toContain('worker_threads')
  },
)
