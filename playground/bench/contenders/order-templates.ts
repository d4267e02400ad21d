// The order pages as plain markup in EJS's tags, which Eta shares.
import { formMarkup } from './form-markup.js'

export const LIST = [
  '<h1><%= title %></h1><table><tbody><% for (const order of orders) { %>',
  `<tr id="order_<%= order.id %>" class="order<% if (order.isPaid) { %> paid<% } %>">`,
  '<td><a class="title" href="<%= helpers.orderPath(order) %>"><%= order.title %></a></td>',
  '<td><a href="<%= helpers.customerPath(order.customer) %>"><%= order.customer.name %></a></td>',
  '<td><%= helpers.shorten(order.note, 40) %></td>',
  '<td class="total"><%= helpers.dollars(order.total) %></td>',
  '<td><%= helpers.itemCount(order.items) %></td></tr><% } %></tbody></table>',
].join('')

export const FORM = formMarkup({
  action: '<%= helpers.orderPath(order) %>',
  field: (name) => `<%= order.${name} %>`,
  ifPaid: (text) => `<% if (order.isPaid) { %>${text}<% } %>`,
  options: [
    '<% for (let index = 0; index < statuses.length; index++) { const status = statuses[index]; if (index) { %>\n<% } %>',
    '<option<% if (status === order.status) { %> selected="selected"<% } %> value="<%= status %>"><%= status %></option><% } %>',
  ].join(''),
})

export const FRAGMENT = '<span id="order_<%= order.id %>"><%= helpers.itemCount(order.items) %></span>'
