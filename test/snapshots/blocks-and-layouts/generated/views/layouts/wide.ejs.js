import {
  escapeHtml as _escapeHtml,
  unescaped as _unescaped,
  isShadowed as _isShadowed,
  lateCall as _lateCall,
  lookUpPrinted as _lookUpPrinted,
} from "unplugin-view-helpers/internal";

export default function _view_layouts_wide(_render, _locals, _body = _locals.body) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _contentForOwner = !_isShadowed(_render, _locals, "contentFor") && _helpers.contentForIsOnView
    ? _view
    : { contentFor: _lateCall(_view, _locals, "contentFor") };
  let _out = "";
  _out += "<head>";
  _out += _escapeHtml(_contentForOwner.contentFor('head'));
  _out += "</head><body>";
  _out += _unescaped((_body !== undefined ? _body : _lookUpPrinted(_view, _locals, "body")));
  _out += "</body>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    contentForIsOnView: "contentFor" in _view,
  };
}
