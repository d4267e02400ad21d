import type { TestProject } from 'vitest/node'
import { removeProjects } from '../support/project.js'
import { packSource } from './source.js'

export default async function setUp(tests: TestProject) {
  // `npm ci` has just fetched most of what these tests install.
  process.env.npm_config_prefer_offline = 'true'
  tests.provide('packed', await packSource())
  return removeProjects
}
