import {
  escapeHtml as _escapeHtml,
  escapeUrl as _escapeUrl,
  isShadowed as _isShadowed,
  lateCall as _lateCall,
  lookUpObject as _lookUpObject,
  asPathHelper as _asPathHelper,
  lookUpBound as _lookUpBound,
} from "unplugin-view-helpers/internal";
import { linkTo as _linkToHelper, numberToCurrency as _numberToCurrencyHelper } from "unplugin-view-helpers/internal/helpers";
import {
  isContent as _isContent,
  isSafeUrl as _isSafeUrl,
  isNumber as _isNumber,
} from "unplugin-view-helpers/internal/specialised";

export default function _view_orders_row(_render, _locals, _order = _locals.order) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _linkTo = !_isShadowed(_render, _locals, "linkTo") && _helpers.linkToIsImported
    ? _linkToHelper
    : _lateCall(_view, _locals, "linkTo");
  const _numberToCurrency = !_isShadowed(_render, _locals, "numberToCurrency")
      && _helpers.numberToCurrencyIsImported
    ? _numberToCurrencyHelper
    : _lateCall(_view, _locals, "numberToCurrency");
  const _orderPath = _helpers.orderPathFunction || _lateCall(_view, _locals, "orderPath");
  let _out = "";
  _out += _printLinkTo(_linkTo, (_order ?? _lookUpObject(_view, _locals, "order", _order, "title")).title, _orderPath((_order !== undefined ? _order : _lookUpBound(_view, _locals, "order"))));
  _out += _printNumberToCurrency(_numberToCurrency, (_order ?? _lookUpObject(_view, _locals, "order", _order, "total")).total);
  _out += "</td>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    linkToIsImported: _view.linkTo === _linkToHelper,
    numberToCurrencyIsImported: _view.numberToCurrency === _numberToCurrencyHelper,
    orderPathFunction: _asPathHelper(_view.orderPath),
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

function _printNumberToCurrency(helper, number) {
  if (helper === _numberToCurrencyHelper && _isNumber(number)) {
    return helper(number);
  }
  return _escapeHtml(helper(number));
}
