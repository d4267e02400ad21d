import type { TestProject } from 'vitest/node'
import { removeProjects } from '../support/project.js'
import { packSource } from './source.js'

export default async function setUp(tests: TestProject) {
  tests.provide('packed', await packSource())
  return removeProjects
}
