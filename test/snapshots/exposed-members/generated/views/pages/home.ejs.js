import {
  escapeHtml as _escapeHtml,
  lookUp as _lookUp,
  checkPrinted as _checkPrinted,
  uncurryThis as _uncurryThis,
  forwarders as _forwarders,
  lateMethod as _lateMethod,
} from "unplugin-view-helpers/internal";

export default function _view_pages_home(_render, _locals, _title = _locals.title) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _controller = _render.controller;
  const _currentUser = _helpers.currentUserMethod || _lateMethod(_view, _locals, "currentUser");
  let _out = "";
  _out += "<h1>";
  _out += _escapeHtml((_title !== undefined ? _title : _checkPrinted(_view, "title", _helpers.titleIsOnView && !("title" in _locals) ? _view.title : _lookUp(_view, _locals, "title"))));
  _out += "</h1><p>";
  _out += _escapeHtml(_currentUser(_controller).name);
  _out += "</p>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    titleIsOnView: "title" in _view,
    currentUserMethod: _uncurryThis(
      _view.currentUser === (_forwarders.currentUser ?? false)
        && _render.controller
        && _render.controller.currentUser,
      _helperCache?.currentUserMethod,
    ),
  };
}
