import {
  escapeHtml as _escapeHtml,
  lateCall as _lateCall,
  lookUpObject as _lookUpObject,
} from "unplugin-view-helpers/internal";

export default function _view_events_show(_render, _locals, _event = _locals.event) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _initialsOwner = _helpers.initialsIsOnView
    ? _view
    : typeof _locals.initials === "function"
      ? _locals
      : { initials: _lateCall(_view, _locals, "initials") };
  const _priceOwner = _helpers.priceIsOnView
    ? _view
    : typeof _locals.price === "function"
      ? _locals
      : { price: _lateCall(_view, _locals, "price") };
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(_initialsOwner.initials((_event ?? _lookUpObject(_view, _locals, "event", _event, "host")).host));
  _out += ": ";
  _out += _escapeHtml(_priceOwner.price((_event ?? _lookUpObject(_view, _locals, "event", _event, "cents")).cents));
  _out += "</p>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    initialsIsOnView: "initials" in _view,
    priceIsOnView: "price" in _view,
  };
}
