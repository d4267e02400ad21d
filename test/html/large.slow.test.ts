// Views that would take the reader through more paths, or deeper, than it could follow one by one.
import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { BUILT_PACKAGE, createProject } from '../support/index.js'
import { inViews } from '../views/support.js'

const times = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join('')

const LOST = {
  'brackets.ejs': `<script>${times(1000, () => `<% if (a) { %>'(<% } %>`)}<%= a %></script>`,
  'templates.ejs': `${times(5000, () => '<script type=a>')}<%= a %>`,
  'documents.ejs': `${times(5000, () => '<a/srcdoc=')}<%= a %>`,
  'calls.ejs': `${times(1000, (n) => `<% function f${n}() { %>a<% f${(n + 1) % 1000}() } %>`)}<% f0() %><%= a %>`,
  'grows.ejs': `<script><%- include('_grows') %></script>`,
}
const FOLLOWED = {
  'elements.ejs': times(1000, () => '<% if (a) { %><div><% } %>'),
  'loops.ejs': times(60, () => '<% for (const a of b) { %><div>') + times(60, () => '</div><% } %>'),
  ...Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [
      `twice${n}.ejs`,
      n ? `<p><%- include('twice${n - 1}') %></p>`.repeat(2) : '<%= a %>',
    ]),
  ),
}

test('each is followed or refused, in a small heap', () => {
  const grows = `[<%= a %><%- include('_grows') %>],(<%- include('_grows') %>)`
  const { root } = createProject(inViews({ ...LOST, ...FOLLOWED, '_grows.ejs': grows }))
  const command = [
    '--max-old-space-size=200',
    `${BUILT_PACKAGE}/dist/entries/cli.js`,
    'check',
    '--defaults',
    '0.3',
    '--json',
  ]
  const { status, stdout } = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 26 })
  expect(status).toBe(1)
  const { diagnostics } = JSON.parse(stdout)
  const refused = diagnostics.filter(({ code }) => code === 'unknown-context').map(({ file }) => file.split('/').pop())
  expect(new Set(refused)).toEqual(new Set([...Object.keys(LOST), '_grows.ejs']))
})
