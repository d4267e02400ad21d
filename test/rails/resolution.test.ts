import { describe, expect, test } from 'vitest'
import { build, createProject, MODES } from '../support/index.js'
import { answersOf, filesOf } from './project.js'
import named from './resolution-named.json'
import random from './resolution-random.json'

describe('the winner is the one that Rails picks', () => {
  test.each([...named, ...random])('$name', async (tree) => {
    const project = createProject(filesOf(tree))
    for (const mode of MODES) {
      const { includeAllHelpers, expected } = tree
      const { exports } = await build(project, { mode, strict: true, includeAllHelpers, standardHelpers: false })
      expect(answersOf(exports.controllers), mode).toEqual({ view: expected, template: expected })
    }
  })
})
