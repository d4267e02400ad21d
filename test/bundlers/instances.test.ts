import { describe, expect, test } from 'vitest'
import { unplugin } from '../../src/plugin/index.js'
import { BUNDLERS, build, createProject, MODES } from '../support/index.js'

const appIn = (name: string) => ({
  [`${name}/app/helpers/home_helper.ts`]: `export const who = () => '${name} helper'`,
  [`${name}/app/views/home/index.ejs`]: `${name} view, <%= who() %>, <%- include('note.txt') %>`,
  [`${name}/app/views/home/note.txt`]: `${name} note`,
  [`${name}/app/controllers/home_controller.ts`]: `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class HomeController extends Controller {}`,
})

const TWO_APPS = {
  ...appIn('shop'),
  ...appIn('blog'),
  'entry.ts': `
    import { HomeController as Shop } from './shop/app/controllers/home_controller.js'
    import { HomeController as Blog } from './blog/app/controllers/home_controller.js'
    export const pages = [Shop, Blog, Shop].map((Home) => new Home().render('index'))`,
}

describe.each(BUNDLERS)('%s', (bundler) => {
  test.each(MODES)('gives each of two instances its own pages, in %s mode', async (mode) => {
    const project = createProject(TWO_APPS)
    const second = unplugin[bundler]({ root: project.path('blog'), mode, dts: false })
    const configure = ({ plugins }) => plugins.push(second)
    const { exports, warnings } = await build(project, { bundler, mode, root: project.path('shop'), configure })
    expect(exports.pages).toEqual(['shop', 'blog', 'shop'].map((name) => `${name} view, ${name} helper, ${name} note`))
    expect(warnings).toEqual([])
  })
})
