import { siteName as _siteNameHelper } from "../../helpers/application_helper.ts";
import {
  unescaped as _unescaped,
  escapeHtml as _escapeHtml,
  lateCall as _lateCall,
  lookUp as _lookUp,
  checkPrinted as _checkPrinted,
} from "unplugin-view-helpers/internal";

export default function _view_layouts_application(_render, _locals, _body = _locals.body) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _print_siteName = _helpers.siteNameIsImported ? _unescaped : _escapeHtml;
  const _siteName = _helpers.siteNameIsImported ? _siteNameHelper : _lateCall(_view, _locals, "siteName");
  let _out = "";
  _out += "<title>";
  _out += _print_siteName(_siteName());
  _out += "</title>";
  _out += _unescaped((_body !== undefined ? _body : _checkPrinted(_view, "body", _lookUp(_view, _locals, "body"))));
  _out += "\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    siteNameIsImported: _view.siteName === _siteNameHelper,
  };
}
