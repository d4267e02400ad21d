/** How an engine writes the parts of the order form that vary. */
export interface FormSyntax {
  action: string
  /** Prints a property of the order, escaped. */
  field(name: string): string
  /** Prints the text where the order is paid. */
  ifPaid(text: string): string
  /** Prints an `<option>` for each status. */
  options: string
}

/** The source of the form that `formWith` makes, as plain markup in an engine's own syntax. */
export function formMarkup({ action, field, ifPaid, options }: FormSyntax): string {
  return `<form action="${action}" accept-charset="UTF-8" method="post"><input type="hidden" name="_method" value="patch" autocomplete="off" />
<p><label for="order_title">Title</label><input required="required" type="text" value="${field('title')}" name="order[title]" id="order_title" /></p>
<p><label for="order_email">Email</label><input type="email" value="${field('email')}" name="order[email]" id="order_email" /></p>
<p><label for="order_items">Items</label><input min="1" type="number" value="${field('items')}" name="order[items]" id="order_items" /></p>
<p><label for="order_note">Note</label><textarea rows="4" name="order[note]" id="order_note">
${field('note')}</textarea></p>
<p><label for="order_status">Status</label><select name="order[status]" id="order_status">${options}</select></p>
<p><label for="order_isPaid">Paid</label><input name="order[isPaid]" type="hidden" value="0" autocomplete="off" /><input type="checkbox" value="1"${ifPaid(' checked="checked"')} name="order[isPaid]" id="order_isPaid" /></p>
<input type="submit" name="commit" value="Save" data-disable-with="Save" />
</form>`
}
