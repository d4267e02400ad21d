// What a view's specialised calls import. It changes with the compiler, and is no part of the API.
export { SafeHtml } from '../../runtime/safe-html.js'
