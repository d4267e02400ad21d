import {
  escapeHtml as _escapeHtml,
  lateCall as _lateCall,
  lookUp as _lookUp,
  checkObject as _checkObject,
  withoutThis as _withoutThis,
  lookUpBound as _lookUpBound,
} from "unplugin-view-helpers/internal";
import { linkTo as _linkToHelper, numberToCurrency as _numberToCurrencyHelper } from "unplugin-view-helpers/internal/helpers";

export default function _view_orders_row(_render, _locals, _order = _locals.order) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _linkTo = typeof _locals.linkTo !== "function" && _helpers.linkToIsImported ? _linkToHelper : _lateCall(_view, _locals, "linkTo");
  const _orderPath = _helpers.orderPathFunction || _lateCall(_view, _locals, "orderPath");
  const _numberToCurrency = typeof _locals.numberToCurrency !== "function" && _helpers.numberToCurrencyIsImported ? _numberToCurrencyHelper : _lateCall(_view, _locals, "numberToCurrency");
  let _out = "";
  _out += "<td>";
  _out += _escapeHtml(_linkTo((_order !== undefined ? _order : _checkObject(_view, "order", _lookUp(_view, _locals, "order"), "title")).title, _orderPath((_order !== undefined ? _order : _lookUpBound(_view, _locals, "order"))), { class: 'title' }));
  _out += "</td>\n<td>";
  _out += _escapeHtml(_numberToCurrency((_order !== undefined ? _order : _checkObject(_view, "order", _lookUp(_view, _locals, "order"), "total")).total));
  _out += "</td>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    linkToIsImported: _view.linkTo === _linkToHelper,
    orderPathFunction: _withoutThis(_view.orderPath),
    numberToCurrencyIsImported: _view.numberToCurrency === _numberToCurrencyHelper,
  };
}
