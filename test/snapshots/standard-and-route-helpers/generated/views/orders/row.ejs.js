import {
  escapeHtml as _escapeHtml,
  escapeUrl as _escapeUrl,
  lookUpObject as _lookUpObject,
  lookUpBound as _lookUpBound,
  link as _link,
} from "unplugin-view-helpers/internal";
import {
  linkTo as _linkToHelper,
  numberToCurrency as _numberToCurrencyHelper,
} from "unplugin-view-helpers/internal/helpers";
import {
  isContent as _isContent,
  isSafeUrl as _isSafeUrl,
  isPlainNumber as _isPlainNumber,
} from "unplugin-view-helpers/internal/specialised";

export default function _view_orders_row(_render, _locals, _order = _locals.order) {
  const { linkTo, numberToCurrency, orderPath } = _link(_render, _locals, _linkHelpers);
  let _out = "";
  _out += _printLinkTo(linkTo, (_order
  ?? _lookUpObject(_render, _locals, "order", _order, "title")).title, orderPath((_order !== undefined ? _order
  : _lookUpBound(_render, _locals, "order"))));
  _out += _printNumberToCurrency(numberToCurrency, _render, (_order
    ?? _lookUpObject(_render, _locals, "order", _order, "total")).total);
  _out += "</td>\n";
  return _out;
}

function _linkHelpers(link, helpers) {
  return {
    linkTo: link.imported("linkTo", helpers.linkTo, _linkToHelper),
    numberToCurrency: link.imported("numberToCurrency", helpers.numberToCurrency, _numberToCurrencyHelper),
    orderPath: link.path("orderPath", helpers.orderPath),
  };
}

function _printLinkTo(helper, content, url) {
  if (helper === _linkToHelper && _isContent(content) && _isSafeUrl(url)) {
    return "<td><a class=\"title\" href=\""
      + _escapeUrl(url)
      + "\">"
      + _escapeHtml(content)
      + "</a></td>\n<td>";
  }
  return "<td>" + _escapeHtml(helper(content, url, { class: "title" })) + "</td>\n<td>";
}

function _printNumberToCurrency(helper, render, number) {
  if (helper === _numberToCurrencyHelper && _isPlainNumber(number)) {
    return helper(number);
  }
  return _escapeHtml(helper.call(render.view, number));
}
