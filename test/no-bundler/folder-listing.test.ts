import { mkdirSync } from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { FolderListing } from '../../src/plugin/host/folder-listing.js'
import { createProject } from '../support/index.js'

afterEach(() => void vi.restoreAllMocks())

// Only the time of a folder that has been left alone for a while is relied on.
test.each([0, 60_000])('notices each file that is added or removed, %i ms after the last change', (delay) => {
  const now = Date.now
  vi.spyOn(Date, 'now').mockImplementation(() => now() + delay)
  const project = createProject({ 'views/a/one.ejs': '', 'elsewhere/two.ejs': '' })
  mkdirSync(project.path('views/empty'))
  project.symlink('views/linked', 'elsewhere')
  project.symlink('views/a/later.ejs', 'later.ejs')
  const listing = new FolderListing(project.path('views'))
  const steps = [
    [() => {}, []],
    [() => project.write({ 'views/a/one.ejs': 'edited', 'views/a/.one.ejs.swp': '' }), []],
    [() => project.write({ 'views/empty/new.ejs': '' }), ['empty/new.ejs']],
    [() => project.write({ 'elsewhere/three.ejs': '' }), ['linked/three.ejs']],
    [() => project.write({ 'later.ejs': '' }), ['a/later.ejs']],
    [() => project.write({ 'views/b/c/deep.ejs': '' }), ['b/c/deep.ejs']],
    [() => project.remove('views/b', 'elsewhere'), ['b/c/deep.ejs', 'linked/three.ejs', 'linked/two.ejs']],
    [() => project.remove('views'), ['a/later.ejs', 'a/one.ejs', 'empty/new.ejs']],
    [() => project.write({ 'views/back.ejs': '' }), ['back.ejs']],
  ] as const
  for (const [change, expected] of steps) {
    // With the clock set ahead, a change within one tick of the file system's own would go unseen.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay && 20)
    change()
    expect(listing.update()).toEqual(expected)
    expect(listing.update()).toEqual([])
  }
  expect(listing.files).toEqual(['back.ejs'])
})
