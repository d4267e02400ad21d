import { execFile } from 'node:child_process'
import { BUILT_PACKAGE, createProject, type Files, installPackage, type Project } from '../support/index.js'

export function appWith(files: Files) {
  const project = createProject({ 'package.json': '{}', ...files })
  return installPackage(project).use('express', 'express-4', 'fastify', 'ejs', 'ejs-mate')
}

/** Runs Node in the project's folder. */
export function node(project: Project, args: string[], env = {}, cwd = project.root) {
  return new Promise<{ stdout: string; stderr: string; code: number }>((resolve) => {
    const options = { cwd, env: { PATH: process.env.PATH, ...env } }
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ stdout, stderr, code: Number(error?.code ?? 0) }),
    )
  })
}

export const command = (project: Project, ...args: string[]) =>
  node(project, [`${BUILT_PACKAGE}/dist/entries/cli.js`, ...args])

/** What a script passed to `show`, or else what it printed as it failed. */
export async function shownBy(...args: Parameters<typeof node>) {
  const { stdout, stderr, code } = await node(...args)
  if (code !== 0) throw new Error(stderr)
  return {
    shown: stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
    stderr,
  }
}

/** For a script that has an Express `app`. */
export const PRELUDE = `
  const show = (value) => console.log(JSON.stringify(value))
  const render = (name, locals = {}) =>
    new Promise((done) => app.render(name, locals, (error, html) => done(error ? error.stack : html)))`
