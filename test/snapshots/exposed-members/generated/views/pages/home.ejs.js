import {
  escapeHtml as _escapeHtml,
  lookUp as _lookUp,
  checkPrinted as _checkPrinted,
  link as _link,
} from "unplugin-view-helpers/internal";

export default function _view_pages_home(_render, _locals, _title = _locals.title) {
  const { _titleHolder, currentUser } = _link(_render, _locals, _linkHelpers);
  let _out = "";
  _out += "<h1>";
  _out += _escapeHtml((_title !== undefined ? _title : _checkPrinted(_render, "title", _titleHolder ? _titleHolder.title
    : _lookUp(_render, _locals, "title"))));
  _out += "</h1><p>";
  _out += _escapeHtml(currentUser(_render.controller).name);
  _out += "</p>\n";
  return _out;
}

function _linkHelpers(link, helpers) {
  return {
    _titleHolder: link.holder("title", "title" in helpers),
    currentUser: link.method("currentUser", helpers.currentUser, (controller) => controller.currentUser),
  };
}
