import { expect, test } from 'vitest'
import { build, buildError, MODES } from '../support/index.js'

const files = (name: string) => ({
  'app/views/index.ejs': `<% if (isBuilt) { %><%- include('${name}') %><% } %>page`,
  'app/views/header.ejs': '',
  'entry.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export const page = (isBuilt) => new (class extends Controller {})().render('index', { isBuilt })`,
})

test.each(MODES)(
  "a file that the app's own build has yet to make fails only where it is reached, in %s mode",
  async (mode) => {
    const { exports, warnings } = await build(files('generated/critical.css'), { mode })
    expect(warnings).toEqual([expect.stringContaining('[missing-include]')])
    expect(exports.page(false)).toBe('page')
    expect(() => exports.page(true)).toThrow('generated/critical.css')
  },
)

test('a misspelt name is an error under a condition too', async () => {
  expect(await buildError(files('haeder'))).toContain('Did you mean "header"')
})
