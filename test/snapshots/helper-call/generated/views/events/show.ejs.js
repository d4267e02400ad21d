import {
  escapeHtml as _escapeHtml,
  lateCall as _lateCall,
  lookUpObject as _lookUpObject,
  escapingCopyOf as _escapingCopyOf,
  lateEscapingCall as _lateEscapingCall,
} from "unplugin-view-helpers/internal";
import { initials as _initialsHelper, price as _priceHelper } from "../../helpers/events_helper.ts";

export default function _view_events_show(_render, _locals, _event = _locals.event) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _initials = _helpers.initialsIsImported
    ? _initialsHelper
    : _lateCall(_view, _locals, "initials");
  const _priceEscaping = _helpers.priceEscaping || _lateEscapingCall(_view, _locals, "price");
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(_initials((_event ?? _lookUpObject(_view, _locals, "event", _event, "host")).host));
  _out += ": ";
  _out += _priceEscaping((_event ?? _lookUpObject(_view, _locals, "event", _event, "cents")).cents);
  _out += "</p>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    initialsIsImported: _view.initials === _initialsHelper,
    priceEscaping: _escapingCopyOf(_view.price, _priceHelper),
  };
}
