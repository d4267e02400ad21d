import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, type Bundler, bundle, createProject, runNode } from '../support/index.js'
import { packageFiles, SECOND_COPY } from '../support/packages.js'

const BARE = /^[@a-z]/
const PACKAGES_OUTSIDE: Record<Bundler, object> = {
  vite: {},
  rollup: { external: [BARE] },
  rolldown: { external: [BARE] },
  webpack: { externals: [BARE] },
  rspack: { externals: [BARE] },
  esbuild: { packages: 'external' },
}

/** `kit` holds a parent controller. Only `hoisted` can be found from the project, and `clash` there is another copy. */
const kitIn = (folder: string) => ({
  ...SECOND_COPY,
  ...packageFiles(
    folder,
    `import { Controller } from 'unplugin-view-helpers/runtime'
    import { dep } from 'dep'
    import old from 'old'
    import { clash } from 'clash'
    import { hoisted } from 'hoisted'
    export class Base extends Controller { static { this.helper({ all: () => [dep, old.name, clash, hoisted].join() }) } }`,
    { name: 'kit' },
  ),
  ...packageFiles(`${folder}/node_modules/dep`, `export { deep as dep } from 'deep'`),
  ...packageFiles(`${folder}/node_modules/deep`, `export const deep = 'deep'`),
  ...packageFiles(`${folder}/node_modules/old`, `exports.name = require('path').basename('a/old')`, {
    type: 'commonjs',
  }),
  ...packageFiles(`${folder}/node_modules/clash`, `export const clash = 'own copy'`),
  ...packageFiles('node_modules/clash', `export const clash = 'other copy'`),
  ...packageFiles('node_modules/hoisted', `export const hoisted = 'left outside'`),
  'app/controllers/home_controller.ts': `import { Base } from 'kit'\nexport class HomeController extends Base {}`,
  'entry.ts': `
    import { HomeController } from './app/controllers/home_controller.js'
    console.log(HomeController.helpers.all())`,
})

describe.each(BUNDLERS)('%s', (bundler) => {
  test.each([
    ['installed', 'node_modules/kit'],
    ['linked', '../kit'],
  ])("runs a parent from an %s package with that package's own dependencies", async (how, folder) => {
    const project = createProject(kitIn(folder))
    if (how === 'linked') {
      project.symlink('node_modules/kit', folder)
      project.symlink(`${folder}/node_modules/hoisted`, 'node_modules/hoisted')
    }
    const configure = (config) => Object.assign(config, PACKAGES_OUTSIDE[bundler])
    const { file } = await bundle(project, { bundler, configure, strict: true })
    expect(await runNode(file)).toBe('deep,old,own copy,left outside\n')
    expect(readFileSync(file, 'utf8')).not.toContain('left outside')
  })
})
