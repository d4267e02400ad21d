import { mkdirSync, symlinkSync } from 'node:fs'
import { inject } from 'vitest'
import type { Project } from './project.js'

/** The folder of this package as JavaScript and declarations. All tests share it, so none may change it. */
export const BUILT_PACKAGE: string = inject('builtPackage')

/** Lets a project import this package by its name, with no plugin to resolve it. */
export function installPackage(project: Project) {
  mkdirSync(project.path('node_modules'), { recursive: true })
  symlinkSync(BUILT_PACKAGE, project.path('node_modules/unplugin-view-helpers'))
  return project
}
