import {
  unescaped as _unescaped,
  escapingCopyOf as _escapingCopyOf,
  lateEscapingCall as _lateEscapingCall,
  lookUpPrinted as _lookUpPrinted,
} from "unplugin-view-helpers/internal";
import { siteName as _siteNameHelper } from "../../helpers/application_helper.ts";

export default function _view_layouts_application(_render, _locals, _body = _locals.body) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _siteNameEscaping = _helpers.siteNameEscaping || _lateEscapingCall(_view, _locals, "siteName");
  let _out = "";
  _out += "<title>";
  _out += _siteNameEscaping();
  _out += "</title>";
  _out += _unescaped((_body !== undefined ? _body : _lookUpPrinted(_view, _locals, "body")));
  _out += "\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    siteNameEscaping: _escapingCopyOf(_view.siteName, _siteNameHelper),
  };
}
