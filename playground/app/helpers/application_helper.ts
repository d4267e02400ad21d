import { html, type SafeHtml, type View } from 'unplugin-view-helpers/runtime'
import type { User } from '../models/user.js'

/** A block helper: `<%= panel('Title', () => { %>…<% }) %>`. */
export function panel(this: View, title: string, block: () => unknown): SafeHtml {
  return html`<section class="panel"><h2>${title}</h2>${this.capture(block)}</section>`
}

export function avatar(user: User): SafeHtml {
  return html`<span class="avatar avatar-${user.id % 4}" role="img" aria-label="${user.name}">${user.name[0]}</span>`
}

export function navLink(this: View, text: string, path: string, isCurrent: boolean): SafeHtml {
  return this.linkTo(text, path, { 'aria-current': isCurrent ? 'page' : undefined })
}
