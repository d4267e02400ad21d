// The plugin's handling of paths, with Windows' `node:path` and a made-up disk.
import { win32 } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { rollupPlugin } from '../../src/plugin/bundlers/rollup/plugin.js'
import { Bundling } from '../../src/plugin/externals/bundling.js'
import { dependentPackages } from '../../src/plugin/externals/packages.js'
import { resolveOptions } from '../../src/plugin/options.js'

/** The files, by their paths as Windows spells them. */
const disk = vi.hoisted(() => new Map<string, string>())

vi.mock('node:path', async (original) => {
  const { win32 } = await original<typeof import('node:path')>()
  return { ...win32, default: win32 }
})

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>()
  const { win32 } = await vi.importActual<typeof import('node:path')>('node:path')
  const isFile = (path: string) => disk.has(win32.normalize(path))
  const isFolder = (path: string) => [...disk.keys()].some((file) => file.startsWith(win32.join(path, '\\')))
  const fake = {
    statSync: (path: string) =>
      isFile(path) || isFolder(path) ? { isFile: () => isFile(path), isDirectory: () => isFolder(path) } : undefined,
    realpathSync: { native: (path: string) => win32.normalize(path) },
    readFileSync: (path: string) => disk.get(win32.normalize(path)),
  }
  return { ...fs, ...fake }
})

describe.each([
  ['a drive', 'C:\\site', 'C:/site'],
  ['a network share', '\\\\host\\share\\site', '//host/share/site'],
])('on %s', (_, native, root) => {
  const files = {
    'package.json': '{ "dependencies": { "kit": "1" } }',
    'node_modules/kit/package.json': '{ "peerDependencies": { "unplugin-view-helpers": "*" } }',
    'node_modules/kit/node_modules/dep/index.js': '',
    'node_modules/hoisted/index.js': '',
    'app/views/a.css': '',
  }
  for (const [file, text] of Object.entries(files)) disk.set(win32.join(native, file), text)

  test('gives the compiler paths with forward slashes', () => {
    expect(resolveOptions({ viewsDir: 'app\\views' }, { root: native })).toMatchObject({
      root,
      viewsDir: `${root}/app/views`,
      dts: `${root}/view-helpers.d.ts`,
    })
  })

  test('finds the packages to bundle, and their unhoisted dependencies', () => {
    const bundling = new Bundling()
    bundling.setPackages(root, dependentPackages(root))
    const kit = `${native}\\node_modules\\kit`
    expect(bundling.requires('kit')).toBe(true)
    expect(bundling.requires(`${kit}\\index.js`)).toBe(true)
    expect(bundling.requires('dep', kit)).toBe(true)
    expect(bundling.requires('hoisted', kit)).toBe(false)
    expect(bundling.requires(`${native}\\node_modules\\hoisted\\index.js`)).toBe(false)
  })

  test("spells the ids that Rollup is given as Rollup's own resolver does", async () => {
    const { resolveId } = rollupPlugin({ root: native }, 'rollup')
    const importer = `${native}\\app\\controllers\\home_controller.ts`
    const resolve = (specifier: string) => resolveId.handler.call({}, specifier, importer, {})
    const application = `${native}\\view-helpers.application.js`
    expect((await resolve('../../view-helpers.application.js')).id).toBe(application)
    expect((await resolve(`${root}/view-helpers.application.js`)).id).toBe(application)
    expect((await resolve('../views/a.css.view-helpers.view.js')).id).toBe(
      `${native}\\app\\views\\a.css.view-helpers.view.js`,
    )
    expect(await resolve('unplugin-view-helpers/internal')).toMatch(/^[^/]+\\entries\\internal\.ts$/)
  })
})
