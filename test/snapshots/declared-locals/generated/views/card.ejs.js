import { escapeHtml as _escapeHtml, missingLocal as _missingLocal } from "unplugin-view-helpers/internal";

export default function _view_card(_render, _locals, _title = _locals.title, _count = _locals.count) {
  const _view = _render.view;
  if (_title === undefined && !("title" in _locals)) _missingLocal("card", "title");
  let _out = "";
  _out += "<h2>";
  _out += _escapeHtml(_title);
  _out += " (";
  _out += _escapeHtml(_count ?? 0);
  _out += ")</h2>\n";
  return _out;
}
