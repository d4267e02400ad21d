import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import type { Project } from '../support/index.js'
import { TSC } from '../support/project.js'

/** An editor on the real `tsc --lsp`. A place is a file and a text in it, where `|` is the cursor. */
export async function openEditor(project: Project) {
  const server = spawn(process.execPath, [TSC, '--lsp', '--stdio'], {
    cwd: project.root,
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const connection = createMessageConnection(server.stdout, server.stdin)
  connection.onRequest((method, params: any) =>
    method === 'workspace/configuration' ? params.items.map(() => ({})) : null,
  )
  connection.listen()
  const uriOf = (file: string) => pathToFileURL(project.path(file)).href
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: uriOf('.'),
    capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    initializationOptions: { runExternalCode: true },
  })
  await connection.sendNotification('initialized', {})

  const buffers = new Map<string, string>()
  const textOf = (file: string) => buffers.get(file) ?? project.read(file)
  let version = 0

  async function type(file: string, text: string) {
    const textDocument = { uri: uriOf(file), version: ++version }
    if (buffers.has(file)) {
      await connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
    } else {
      const languageId = file.endsWith('.ts') ? 'typescript' : 'ejs'
      await connection.sendNotification('textDocument/didOpen', { textDocument: { ...textDocument, languageId, text } })
    }
    buffers.set(file, text)
  }

  async function ask(method: string, file: string, place?: string, more = {}): Promise<any> {
    if (!buffers.has(file)) await type(file, project.read(file))
    const found = textOf(file).indexOf(place?.replace('|', '') ?? '')
    if (found < 0) throw new Error(`${file} has no ${place}`)
    const lines = textOf(file)
      .slice(0, found + (place?.indexOf('|') ?? 0))
      .split('\n')
    const position = { line: lines.length - 1, character: lines.at(-1).length }
    return connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, position, ...more })
  }

  /** `file:line:column text` */
  function describe(uri: string, { start, end }) {
    const file = relative(project.root, fileURLToPath(uri))
    const text = textOf(file).split('\n')[start.line].slice(start.character, end.character)
    return `${file}:${start.line + 1}:${start.character + 1} ${text}`
  }

  async function report(file: string, type = 2) {
    await connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(file), type }] })
  }

  return {
    /** Changes a buffer without saving it. */
    type,
    /** Tells the server that a file has changed on disk. */
    report,
    /** Writes a file and reports that one alone. */
    async save(file: string, text: string) {
      const isNew = !existsSync(project.path(file))
      project.write({ [file]: text })
      if (buffers.has(file)) await type(file, text)
      await report(file, isNew ? 1 : 2)
    },
    async errors(file: string) {
      const { items } = await ask('diagnostic', file)
      return items.filter(({ severity }) => severity === 1).map(({ message }) => message)
    },
    async hints(file: string) {
      const { items } = await ask('diagnostic', file)
      return items
        .filter(({ severity }) => severity > 1)
        .map(({ message, range }) => `${describe(uriOf(file), range)}: ${message}`)
    },
    hover: async (file: string, place: string) => (await ask('hover', file, place))?.contents.value,
    completions: async (file: string, place: string) =>
      (await ask('completion', file, place))?.items.map(({ label }) => label),
    definitions: async (file: string, place: string) =>
      [(await ask('definition', file, place)) ?? []].flat().map(({ uri, range }) => describe(uri, range)),
    async rename(file: string, place: string) {
      const { changes } = (await ask('rename', file, place, { newName: 'renamed' })) ?? { changes: {} }
      return Object.entries<any[]>(changes)
        .flatMap(([uri, edits]) => edits.map(({ range, newText }) => `${describe(uri, range)} → ${newText}`))
        .sort()
    },
    async close() {
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      server.stdin.end()
      await once(server, 'exit')
      connection.dispose()
    },
  }
}
