// Writes an Express app as most are written: CommonJS, no controllers, and pages between a header and a footer.
import { mkdirSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { writeFiles } from '../build/project.js'

export const REPOSITORY = resolve(import.meta.dirname, '../../../..')

const PARTIALS = {
  'views/partials/header.ejs': `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <title><%= title %> | <%= site %></title>
  <link rel="stylesheet" href="/styles.css">
</head>
<body>
<%- include('nav') %>
<main class="container">
`,
  'views/partials/nav.ejs': `<nav class="navbar">
  <a class="navbar-brand" href="/"><%= site %></a>
  <% if (user) { %>
    <a href="/users/<%= user.id %>"><%= user.name %></a> <a href="/logout">Log out</a>
  <% } else { %>
    <a href="/login">Log in</a>
  <% } %>
</nav>
`,
  'views/partials/card.ejs': `<article class="card<%= item.isNew ? ' card-new' : '' %>">
  <h2><a href="/items/<%= item.id %>"><%= item.name %></a></h2>
  <p><%= item.description.slice(0, 60) %></p>
  <span class="price"><%= item.price.toFixed(2) %></span>
</article>
`,
  'views/partials/footer.ejs': `</main>
<footer>&copy; <%= site %></footer>
<script src="/main.js"></script>
</body>
</html>
`,
}

function pageSource(index: number): string {
  return `<%- include('../partials/header') %>
<h1>Shelf ${index}: <%= title %></h1>
<% if (messages.length > 0) { %>
  <ul class="alert">
    <% messages.forEach(function (message) { %><li><%= message %></li><% }) %>
  </ul>
<% } %>
<form action="/shelves/${index}" method="get">
  <label for="query">Search</label>
  <input id="query" name="query" value="<%= typeof query === 'undefined' ? '' : query %>">
  <select name="order">
    <% for (const order of ['name', 'price', 'date']) { %>
      <option value="<%= order %>" <%= order === sortedBy ? 'selected' : '' %>><%= order %></option>
    <% } %>
  </select>
  <button>Go</button>
</form>
<% if (items.length === 0) { %>
  <p>Nothing is on shelf ${index}.</p>
<% } %>
<% for (const item of items) { %>
  <%- include('../partials/card', { item }) %>
<% } %>
<%- include('../partials/footer') %>
`
}

function appSource(usesPackage: boolean): string {
  return `const express = require('express')

const app = express()
${usesPackage ? `require('unplugin-view-helpers/express').useViews(app)` : ''}
app.set('view engine', 'ejs')
app.locals.site = 'Shop'

const items = Array.from({ length: 20 }, (_, id) => ({
  id, name: 'Nuts & bolts ' + id, description: 'Steel, in a box of fifty. '.repeat(4), price: id * 1.5, isNew: id % 3 === 0,
}))
app.use((request, response, next) => {
  response.locals.user = { id: 7, name: 'Ada' }
  response.locals.messages = ['Welcome back']
  next()
})
app.get('/shelves/:id', (request, response) => {
  response.render('shelf' + Number(request.params.id) + '/index', { title: 'Hardware', items, sortedBy: 'price' })
})

const server = app.listen(0, '127.0.0.1', () => console.log(server.address().port))
`
}

/** `ejs.js` is the app without the one line, and `app.js` with it. */
export function writeApp(root: string, views: number, options: object = {}): string {
  const pages = Array.from({ length: views - Object.keys(PARTIALS).length }, (_, index) => [
    `views/shelf${index}/index.ejs`,
    pageSource(index),
  ])
  writeFiles(root, {
    ...PARTIALS,
    ...Object.fromEntries(pages),
    'package.json': JSON.stringify({ viewHelpers: options }),
    'ejs.js': appSource(false),
    'app.js': appSource(true),
  })
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(REPOSITORY, join(root, 'node_modules/unplugin-view-helpers'))
  for (const name of ['express', 'ejs', 'vite']) {
    symlinkSync(join(REPOSITORY, 'node_modules', name), join(root, 'node_modules', name))
  }
  return root
}
