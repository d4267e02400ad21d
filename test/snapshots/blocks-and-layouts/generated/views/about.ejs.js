import {
  write as _write,
  block as _block,
  callsHelper as _callsHelper,
  isShadowed as _isShadowed,
  lateCall as _lateCall,
} from "unplugin-view-helpers/internal";

export default function _view_about(_render, _locals) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _layoutOwner = !_isShadowed(_render, _locals, "layout") && _helpers.layoutIsOnView
    ? _view
    : { layout: _lateCall(_view, _locals, "layout") };
  const _contentForOwner = !_isShadowed(_render, _locals, "contentFor") && _helpers.contentForIsOnView
    ? _view
    : { contentFor: _lateCall(_view, _locals, "contentFor") };
  const _out = { text: "" };
  _layoutOwner.layout('wide');
  _contentForOwner.contentFor('head', _block(_out, _callsHelper(_view, _locals, "contentFor"), () => {
    _write(_out, "<meta name=\"robots\" content=\"none\">");
  }));
  _write(_out, "<p>About us</p>\n");
  return _out.text;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    layoutIsOnView: "layout" in _view,
    contentForIsOnView: "contentFor" in _view,
  };
}
